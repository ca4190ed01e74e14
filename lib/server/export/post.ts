import { stringify } from "yaml";
import { commentColumns, toComment, visibleComment } from "../comments/comments";
import { db } from "../db/client";
import { changesOf, readLog } from "../drafts";
import { decodeAges, toRuns } from "@/lib/wordAge";
import { packChange, postFiles, withImageFiles } from "./format";

export type Entry = [path: string, content: string | Uint8Array];

/** One snapshot, so that the texts and the history agree while the writer goes on typing. */
const readPost = (id: number) =>
  db.$transaction(
    async (tx) => {
      const version = { title: true, text: true, ages: true, updatedAt: true };
      const where = { postId: id };
      const draft = await tx.draft.findUnique({ where, select: { ...version, post: true } });
      if (!draft) return null;
      const publication = await tx.publication.findUnique({
        where,
        select: { ...version, draftVersion: true, disclosure: true },
      });
      const comments = await tx.comment.findMany({
        where: { ...where, ...visibleComment },
        select: commentColumns,
        orderBy: { id: "asc" },
      });
      return { ...draft.post, draft, publication, comments, log: await readLog(tx, id) };
    },
    { isolationLevel: "RepeatableRead" },
  );

/** A list with one element on each line, which keeps it small and lets line tools read it. */
const listed = (values: unknown[]) => `[\n${values.map((value) => JSON.stringify(value)).join(",\n")}\n]`;

/** The files of one post. `imageFiles` has the names of the images in the zip, by id. */
export async function postEntries(id: number, name: string, imageFiles: Map<string, string>): Promise<Entry[]> {
  const post = await readPost(id);
  if (!post) return [];
  const { draft, publication, log } = post;
  const paths = postFiles(name);

  type Version = Omit<typeof draft, "post">;
  const markdown = ({ title, text, updatedAt }: Version, isDraft: boolean) => {
    const fields = {
      title,
      date: post.datedAt?.toISOString(),
      lastmod: updatedAt.toISOString(),
      slug: post.slug ?? undefined,
      tags: post.tags,
      draft: isDraft,
      comments: !post.commentsClosed,
      senescribe: {
        id: post.guid,
        created: post.createdAt.toISOString(),
        disclosure: publication?.disclosure ?? post.disclosure ?? undefined,
        source: post.importKey ?? undefined,
      },
    };
    // Quoted, because older YAML parsers take the title "no" for a boolean.
    const frontMatter = stringify(fields, {
      defaultStringType: "QUOTE_DOUBLE",
      defaultKeyType: "PLAIN",
      lineWidth: 0,
      doubleQuotedAsJSON: true,
    });
    return `---\n${frontMatter}---\n\n${withImageFiles(text, imageFiles)}\n`;
  };
  const versionOf = ({ text, ages }: Version, upTo: number) => ({
    changes: changesOf(log.filter(({ version }) => version <= upTo)).length,
    ages: toRuns(decodeAges(text, ages).stamps),
  });

  const entries: Entry[] = [];
  if (publication) entries.push([paths.published, markdown(publication, false)]);
  if (draft.text !== publication?.text || draft.title !== publication.title)
    entries.push([paths.draft, markdown(draft, true)]);
  const history = [
    `"published": ${JSON.stringify(publication && versionOf(publication, publication.draftVersion))}`,
    `"firstPublished": ${post.firstPublishedChanges}`,
    `"draft": ${JSON.stringify(versionOf(draft, Infinity))}`,
    `"changes": ${listed(changesOf(log).map(packChange))}`,
  ];
  entries.push([paths.history, `{\n${history.join(",\n")}\n}\n`]);
  const comments = post.comments
    .map(toComment)
    .map(({ author, subject, text, createdAt }) => ({ author: author.name, subject, text, date: createdAt }));
  if (comments.length > 0) entries.push([paths.comments, `${listed(comments)}\n`]);
  return entries;
}
