import type { FileHandle } from "node:fs/promises";
import { MANIFEST } from "../export/format";
import { LIMITS } from "@/lib/limits";
import { invalid } from "@/lib/refusal";
import { ENGINES } from "./engines";
import { findHeader } from "./files/csv";
import { overLimit, readRange, readStart, type SourceFile } from "./files/file";
import { startOf } from "./files/text";
import { listZip, verifyZip } from "./files/zip";
import { isGeneratorSite } from "./markdown/generators/find";
import { surveyMarkdown } from "./markdown/source";
import { MARKDOWN_FILE } from "./markdown/site";
import { remark } from "./report";
import { surveyExport } from "./senescribe/source";
import type { Source, SurveyContext } from "./source";
import { readLists } from "./subscribers";
import { surveyWordPress } from "./wordpress/source";

/** What was given: one file, or the files of a zip. */
export interface ImportBundle {
  files: SourceFile[];
  isZip: boolean;
}

const KINDS = `Import an export of WordPress, ${ENGINES.map(({ name }) => name).join(", ")} or Senescribe, a Markdown or text file, or a zip of those.`;
/** What archivers and package managers add. */
const CLUTTER = /(^|\/)(\.[^/.][^/]*|__MACOSX|node_modules)(\/|$)/;

/** Ghost has a folder `content`, as Hugo does, and there is a README in its themes and adapters. */
const GHOSTS_FOLDER = /(^|\/)content\/(themes|adapters|apps|data|images|logs|settings|files|media|public)\//;
const EXPORT_FILE = /\.(json|xml|atom|csv|tsv|html?|md)$/i;

/** Opens a file, and refuses at once one that is empty or past a limit. `handle` must stay open until the import ends. */
export async function openBundle(handle: FileHandle, name: string): Promise<ImportBundle> {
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

const isWordPress = (start: string) => /^\s*</.test(start) && /wordpress\.org\/export\/|<wp:wxr_version/.test(start);

/** The source that the first engine to recognise any of `candidates` makes of them. */
async function surveyEngine(candidates: SourceFile[], files: SourceFile[], context: SurveyContext) {
  const recognised = ENGINES.map((): SourceFile[] => []);
  for (const file of candidates) {
    const start = await startOf(file);
    recognised[ENGINES.findIndex(({ recognises }) => recognises(start))]?.push(file);
  }
  const [first, ...others] = [...ENGINES.entries()].filter(([index]) => recognised[index]!.length > 0);
  if (!first) return undefined;
  for (const [index, { name }] of others)
    for (const { path } of recognised[index]!)
      remark(context.report.skipped, `The file is an export of ${name}. Import it by itself.`, path);
  const [index, engine] = first;
  return { engine: engine.name, ...(await engine.survey(recognised[index]!, files, context)) };
}

/** Says what a file is instead, where that can be told. */
function unknownKind(file: SourceFile, start: string) {
  if (/^\s*[{[]/.test(start)) return invalid(`The file is JSON, but not an export of Ghost or WriteFreely. ${KINDS}`);
  if (/^\s*<(!doctype html|html)/i.test(start))
    return invalid(`The file is a web page. A download that needs you to sign in can give one. ${KINDS}`);
  if (/\.json$/i.test(file.path)) return invalid("The file is not JSON: it does not start with “{” or “[”.");
  if (!/\.[ct]sv$/i.test(file.path)) return invalid(`That kind of file cannot be imported. ${KINDS}`);
  return invalid(
    /e-?mail/i.test(start.split("\n", 1)[0]!)
      ? "The file looks like a list of subscribers. Import it on the newsletter's page."
      : `The table lacks the columns of an export of Bear (title, slug, publish, content), Substack or WriteFreely. ${KINDS}`,
  );
}

async function surveyFile(file: SourceFile, context: SurveyContext): Promise<Source> {
  const start = await startOf(file);
  const found = !isWordPress(start) && (await surveyEngine([file], [file], context));
  if (found) return found;
  for (const [engine, column] of Object.entries({ Ghost: "subscribedtoemails", Substack: "activesubscription" }))
    if (findHeader(start, ["email", column]))
      return { engine, listings: [], subscribers: await readLists([file]), posts: () => [] };
  if (isWordPress(start) || /\.(xml|wxr)$/i.test(file.path) || /^\s*<\?xml/.test(start))
    return surveyWordPress([file], context);
  if (MARKDOWN_FILE.test(file.path) || !file.path.includes(".") || /^\s*(---|\+\+\+)\s/.test(start)) {
    return surveyMarkdown({ files: [file], isZip: false }, context);
  }
  throw unknownKind(file, start);
}

async function surveyZip(bundle: ImportBundle, context: SurveyContext): Promise<Source> {
  const { files } = bundle;
  await verifyZip(files);
  const manifest = files.find(({ path }) => `/${path}`.endsWith(`/${MANIFEST}`));
  if (manifest) return surveyExport(manifest, files, context);
  const exports = [];
  for (const file of files) if (/\.(xml|wxr)$/i.test(file.path) && isWordPress(await startOf(file))) exports.push(file);
  // A site that was moved from another engine often keeps the export that it was made from.
  if (isGeneratorSite(files.filter(({ path }) => !GHOSTS_FOLDER.test(path)))) return surveyMarkdown(bundle, context);
  if (exports.length > 0) return surveyWordPress(exports, context, files);
  const candidates = files.filter(({ path }) => EXPORT_FILE.test(path));
  return (await surveyEngine(candidates, files, context)) ?? surveyMarkdown(bundle, context);
}

/** Tells what kind of source a bundle is, and reads all of it without storing anything. */
export async function survey(bundle: ImportBundle, context: SurveyContext): Promise<Source> {
  const source = await (bundle.isZip ? surveyZip(bundle, context) : surveyFile(bundle.files[0]!, context));
  if (source.listings.length > 0 || source.prepare || source.subscribers?.entries.size) return source;
  throw nothingToImport(context, bundle);
}

/** The refusal for a file that gave no post, with the first reason that the report holds. */
export function nothingToImport({ report }: SurveyContext, { files, isZip }: ImportBundle) {
  const [first] = report.skipped;
  if (!first) return invalid(`The file holds no posts. ${KINDS}`);
  const isAboutTheFile = !isZip && first.names[0] === files[0]!.path;
  return invalid(
    isAboutTheFile ? first.message : `The file holds no post that can be imported. ${first.names[0]}: ${first.message}`,
  );
}
