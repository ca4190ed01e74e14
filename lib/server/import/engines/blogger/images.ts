import { posix } from "node:path";
import { type Element, findAll, textOf } from "@/lib/htmlToMarkdown/tree";
import { decodeSegment } from "@/lib/slug";
import type { SourceFile } from "../../files/file";
import type { ExportedSite } from "../addresses";

const isBloggers = (address: URL | null) =>
  /\.(?:blogspot|googleusercontent|ggpht|blogger)\.com$/.test(address?.host ?? "");

/** An address without its size, which is a folder such as `/s320/` or an ending such as `=w640-h480`. */
const unsized = ({ pathname }: URL) => pathname.replace(/\/[swh]\d+[\w-]*(?=\/[^/]*$)|=[swh]\d+[\w-]*$/, "");

/** Blogger shows a small copy of an image, as a link to the full one. A post here shows the full one. */
export function showFullImages(root: Element): void {
  for (const link of findAll(root, ({ tag }) => tag === "a")) {
    const [image, other] = findAll(link, ({ tag }) => tag === "img");
    const [full, small] = [link.attributes.href, image?.attributes.src].map((each) =>
      URL.parse(each ?? "", "https://old.invalid"),
    );
    if (!image || other || textOf(link).trim() || !isBloggers(full!) || !small || unsized(full!) !== unsized(small))
      continue;
    // With "-h", the address is that of a page around the image.
    image.attributes.src = full!.href.replace(/(\/s\d+)-h\//, "$1/");
    // Text flowed around it there, and here it follows.
    link.tag = "p";
  }
}

/** An address may have a file's name escaped twice, and "+" for a space. */
const nameKey = (path: string) =>
  decodeSegment(decodeSegment(posix.basename(path)))
    .normalize()
    .toLowerCase()
    .replace(/[\s+_]/g, "");

/** Takeout's albums have images by name alone. Of two with one name, `a.png` and `a(1).png`, neither can be placed. */
export function albumFinder(files: SourceFile[]): ExportedSite["findImage"] {
  const byName = new Map<string, SourceFile | undefined>();
  for (const file of files) {
    if (!/(^|\/)Albums\/.*\.(?:jpe?g|png|gif|webp|avif|svg)$/i.test(file.path)) continue;
    const name = nameKey(file.path);
    byName.set(name, byName.has(name) ? undefined : file);
    if (/\S\(\d+\)\.\w+$/.test(file.path)) byName.set(name.replace(/\(\d+\)(?=\.\w+$)/, ""), undefined);
  }
  return (address) =>
    isBloggers(address) && nameKey(address.pathname) ? byName.get(nameKey(address.pathname)) : undefined;
}
