import type { FileHandle } from "node:fs/promises";
import { MANIFEST } from "../export/format";
import { LIMITS } from "@/lib/limits";
import { invalid } from "@/lib/refusal";
import { overLimit, readRange, readStart, type SourceFile } from "./files/file";
import { peek } from "./files/text";
import { listZip, verifyZip } from "./files/zip";
import { surveyMarkdown } from "./markdown/source";
import { MARKDOWN_FILE } from "./markdown/site";
import { surveyExport } from "./senescribe/source";
import type { Source, SurveyContext } from "./source";
import { surveyWordPress } from "./wordpress/source";

/** What was given: one file, or the files of a zip. */
export interface Parcel {
  files: SourceFile[];
  isZip: boolean;
}

const KINDS = "Import a WordPress export (.xml), a Markdown or text file, or a zip of those.";
/** What archivers and package managers add. */
const CLUTTER = /(^|\/)(\.[^/.][^/]*|__MACOSX|node_modules)(\/|$)/;

/** Opens a file, and refuses at once one that is empty or past a limit. `handle` must stay open until the import ends. */
export async function openParcel(handle: FileHandle, name: string): Promise<Parcel> {
  const stats = await handle.stat();
  if (!stats.isFile()) throw invalid(`That is not a file. ${KINDS}`);
  const { size } = stats;
  if (size > LIMITS.importBytes) throw overLimit();
  if (size === 0) throw invalid("The file is empty.");
  const file = { path: name, size, read: () => readRange(handle, 0, size) };
  const signature = (await readStart(file)).toString("hex", 0, 4);
  if (signature.startsWith("1f8b")) throw invalid(`The file is packed with gzip. ${KINDS}`);
  const isZip = /^504b0[357]0[468]/.test(signature) || /\.zip$/i.test(name);
  if (!isZip) return { files: [file], isZip };
  return { files: (await listZip(handle, size)).filter(({ path }) => !CLUTTER.test(path)), isZip };
}

const startOf = async (file: SourceFile) => peek(await readStart(file));
const isWordPress = (start: string) => /^\s*</.test(start) && /wordpress\.org\/export\/|<wp:wxr_version/.test(start);

async function surveyFile(file: SourceFile, context: SurveyContext): Promise<Source> {
  const start = await startOf(file);
  if (isWordPress(start) || /\.(xml|wxr)$/i.test(file.path) || /^\s*<\?xml/.test(start))
    return surveyWordPress([file], context);
  if (MARKDOWN_FILE.test(file.path) || !file.path.includes(".") || /^\s*(---|\+\+\+)\s/.test(start)) {
    return surveyMarkdown({ files: [file], isZip: false }, context);
  }
  throw invalid(`That kind of file cannot be imported. ${KINDS}`);
}

async function surveyZip(parcel: Parcel, context: SurveyContext): Promise<Source> {
  const { files } = parcel;
  await verifyZip(files);
  const manifest = files.find(({ path }) => `/${path}`.endsWith(`/${MANIFEST}`));
  if (manifest) return surveyExport(manifest, files, context);
  const exports = [];
  for (const file of files) if (/\.(xml|wxr)$/i.test(file.path) && isWordPress(await startOf(file))) exports.push(file);
  // A site that was moved from WordPress often keeps the export that it was made from.
  const isSite = files.some(({ path }) => /(^|\/)(_posts|content)\//.test(path) && MARKDOWN_FILE.test(path));
  if (exports.length === 0 || isSite) return surveyMarkdown(parcel, context);
  return surveyWordPress(exports, context, files);
}

/** Tells what kind of source a parcel is, and reads all of it without storing anything. */
export async function survey(parcel: Parcel, context: SurveyContext): Promise<Source> {
  const source = await (parcel.isZip ? surveyZip(parcel, context) : surveyFile(parcel.files[0]!, context));
  if (source.listings.length > 0 || source.prepare) return source;
  throw nothingToImport(context, parcel);
}

/** The refusal for a file that gave no post, with the first reason that the report holds. */
export function nothingToImport({ report }: SurveyContext, { files, isZip }: Parcel) {
  const [first] = report.skipped;
  if (!first) return invalid(`The file holds no posts. ${KINDS}`);
  const isAboutTheFile = !isZip && first.names[0] === files[0]!.path;
  return invalid(
    isAboutTheFile ? first.message : `The file holds no post that can be imported. ${first.names[0]}: ${first.message}`,
  );
}
