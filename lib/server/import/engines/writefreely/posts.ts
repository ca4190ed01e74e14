// WriteFreely exports an account as JSON with its blogs and their posts, or only the posts, as JSON or CSV.
import { findHeader, readCsv, type Row } from "../../files/csv";
import type { SourceFile } from "../../files/file";
import { fieldsOf, listOf, objectOf, readJson } from "../../files/json";
import { startOf } from "../../files/text";

export interface Post {
  fields: Row;
  tags: string[];
  /** The alias of its blog, or that blog's place in the account. A draft is in none. */
  blog?: string;
}

export const CSV_COLUMNS = ["id", "slug", "blog", "created", "body"];

const postOf = (value: unknown, blog?: string): Post => ({
  fields: fieldsOf(value),
  tags: listOf(objectOf(value).tags).filter((tag) => typeof tag === "string"),
  blog,
});

/** The posts of a file, one at a time. It fills `blogs`, which are whole only at the end. */
export async function* readPosts(file: SourceFile, encoding: string, blogs: Map<string, Row>): AsyncGenerator<Post> {
  const start = await startOf(file);
  if (!/^\s*[{[]/.test(start) && findHeader(start, CSV_COLUMNS)) {
    for await (const row of readCsv(file, encoding, CSV_COLUMNS)) {
      if (row.blog) blogs.set(row.blog, { alias: row.blog, url: row.url?.replace(/[^/]{0,500}$/, "") });
      // The CSV has each line end as a backslash and an n.
      yield { fields: { ...row, body: row.body?.replaceAll("\\n", "\n") }, tags: [], blog: row.blog || undefined };
    }
    return;
  }
  for await (const { path, value, places } of readJson(
    file,
    encoding,
    /^(?:posts|collections(?:\.\*(?:\.posts)?)?)$/,
  )) {
    const key = `${file.path} ${places[0]}`;
    const setting = /^collections\.\*\.(alias|title|description|url|public|private|views)$/.exec(path)?.[1];
    if (setting) blogs.set(key, { ...blogs.get(key), ...fieldsOf({ [setting]: value }) });
    if (path === "collections.*.posts.*") yield postOf(value, key);
    if (path === "posts.*") yield postOf(value);
    if (path !== "*") continue;
    const { alias, title, description, url, public: isListed, views } = fieldsOf(objectOf(value).collection);
    if (alias) blogs.set(alias, { alias, title, description, url, public: isListed, views });
    yield postOf(value, alias);
  }
}
