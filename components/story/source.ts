import { postFilePath } from "@/lib/paths";
import type { EditHistory } from "@/lib/story/publicEdits";
import type { WordTimes } from "@/lib/server/story/wordTimes";

/** The published post that a page shows. */
export interface Source {
  path: string;
  edition: number;
}

const CHANGED = "The post has changed since this page was loaded. Reload the page.";
const UNREACHABLE = "The site cannot be reached. Check your connection and try again.";

/** Fails with a message for the reader. */
async function load<File extends { edition: number }>(
  { path, edition }: Source,
  name: "words.json" | "replay.json",
): Promise<File> {
  const response = await fetch(postFilePath({ path }, name)).catch(() => null);
  if (response?.status === 404) throw new Error(CHANGED);
  const file: File | null = response?.ok ? await response.json().catch(() => null) : null;
  if (file?.edition !== edition) throw new Error(file ? CHANGED : UNREACHABLE);
  return file;
}

export const loadWordTimes = (source: Source) => load<WordTimes>(source, "words.json");
export const loadEditHistory = (source: Source) => load<EditHistory>(source, "replay.json");
