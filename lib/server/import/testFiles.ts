// Files for tests and benchmarks to import.
import { buffer } from "node:stream/consumers";
import sharp from "sharp";
import yazl from "yazl";

export type Files = Record<string, string | Buffer>;

export function zipOf(files: Files, compress = true): Promise<Buffer> {
  const zip = new yazl.ZipFile();
  for (const [path, content] of Object.entries(files)) zip.addBuffer(Buffer.from(content), path, { compress });
  zip.end();
  return buffer(zip.outputStream);
}

export const picture = (background = "teal") =>
  sharp({ create: { width: 6, height: 4, channels: 3, background } })
    .png()
    .toBuffer();

export const elements = (fields: Record<string, string | number>) =>
  Object.entries(fields)
    .map(([name, value]) => `<${name}><![CDATA[${String(value).replaceAll("]]>", "]]]]><![CDATA[>")}]]></${name}>`)
    .join("\n");

/** A published WordPress post, unless `fields` say otherwise. `more` is XML. */
export function item(id: number, fields: Record<string, string | number> = {}, more = ""): string {
  const usual = {
    title: `Post ${id}`,
    link: `https://old.example/post-${id}/`,
    guid: `https://old.example/?p=${id}`,
    "content:encoded": "Some words.",
    "wp:post_id": id,
    "wp:post_date": "2019-03-04 12:00:00",
    "wp:post_date_gmt": "2019-03-04 10:00:00",
    "wp:post_name": `post-${id}`,
    "wp:status": "publish",
    "wp:post_type": "post",
  };
  return `<item>\n${elements({ ...usual, ...fields })}\n${more}</item>\n`;
}

export const wxr = (...items: string[]) => `<?xml version="1.0" encoding="UTF-8" ?>
<rss version="2.0" xmlns:content="http://purl.org/rss/1.0/modules/content/" xmlns:wp="http://wordpress.org/export/1.2/">
<channel>
<title>Old blog</title>
<wp:wxr_version>1.2</wp:wxr_version>
${items.join("")}</channel>
</rss>
`;
