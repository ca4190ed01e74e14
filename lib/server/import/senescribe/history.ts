import { replayLog } from "../../drafts";
import { type History, unpackChange } from "../../export/format";
import { invalid } from "@/lib/refusal";
import { type Change, compare, EMPTY_CHECKPOINT } from "@/lib/wordAge";
import { withPlainLineEnds } from "../files/text";
import type { IncomingPost, PostContext } from "../source";

/** A Markdown file of an export. */
export interface Written {
  title: string;
  text: string;
}

/** The changes of unknown age that make `old` into `text`. */
function changesBetween(old: string, text: string): Change[] {
  return compare(old, text).map(({ old: gone, next }) => ({
    at: Date.now(),
    from: next.from,
    to: next.from + gone.to - gone.from,
    insert: text.slice(next.from, next.to),
    origin: "imported",
  }));
}

/** The history of a text that has none. */
export const blankHistory = (text: string): Omit<History, "draft"> => ({
  published: null,
  changes: text ? [[Date.now(), 0, 0, text, "imported"]] : [],
});

/** Whether a file holds this text. Editors and version control change line ends, and the end of a file. */
const isSame = (text: string, { text: written }: Written) => withPlainLineEnds(text).trimEnd() === written.trimEnd();

/**
 * The versions of a post, from its history. Where someone has edited a Markdown file of the export, the file wins,
 * and what they changed is of unknown age.
 */
export function versionsOf(
  history: Pick<History, "published" | "changes">,
  files: { published?: Written; draft?: Written },
  relink: (text: string) => string,
  note: PostContext["note"],
): Pick<IncomingPost, "version" | "unpublished"> {
  const all = history.changes.map(unpackChange);
  for (const change of all) change.insert = relink(change.insert);
  const count = (files.published && history.published?.changes) ?? all.length;
  if (count > all.length) throw invalid("The post's history has fewer changes than it says were published.");
  const [first, later] = [all.slice(0, count), all.slice(count)];
  const main = (files.published ?? files.draft)!;
  const edited = "The Markdown was edited after the export. The words that changed are of unknown age.";

  const body = replayLog(EMPTY_CHECKPOINT.body, first);
  const wasEdited = !isSame(body.toString(), main);
  if (wasEdited) note(edited);
  const version = {
    title: main.title,
    changes: wasEdited ? first.concat(changesBetween(body.toString(), main.text)) : first,
  };
  if (!files.published) return { version };

  const draft = files.draft ?? main;
  // The later changes are placed by offsets into the published text as it was.
  const [changes, text] = wasEdited ? [[], main.text] : [later, replayLog(body, later).toString()];
  if (isSame(text, draft)) return { version, unpublished: { title: draft.title, changes } };
  note(edited);
  return { version, unpublished: { title: draft.title, changes: changes.concat(changesBetween(text, draft.text)) } };
}
