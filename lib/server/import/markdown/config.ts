// What a site says about its posts outside their own files. Above all, that may be that one is not public.
import { posix } from "node:path";
import { isTimeZone } from "@/lib/calendar";
import { MEGABYTE } from "@/lib/limits";
import { invalid, Refusal } from "@/lib/refusal";
import type { SourceFile } from "../files/file";
import { readText } from "../files/text";
import { type Fields, readFields, splitFrontMatter } from "./frontMatter";

const CONFIG_FILE = /^(_config|(config\/_default\/)?(hugo|config))\.(ya?ml|toml|json)$/i;
const SECTION_FILE = /^content\/(.*\/)?_index\.[^/]+$/i;
const DATED_POST = /(^|\/)\d{2,4}-\d\d?-\d\d?-[^/]*$/;
const MAX_RULES = 1000;

/** Whether a path, or a folder above it, fits a pattern in which `*` stands for anything. */
function fits(pattern: string, path: string): boolean {
  const tidy = pattern.replace(/^\.?\/|\/$/g, "").toLowerCase();
  const [first = "", ...others] = (tidy && `${tidy}/`).split(/\*+/);
  const whole = `${path.toLowerCase()}/`;
  let at = first.length;
  const follows = (piece: string) => (at = whole.indexOf(piece, at) + piece.length) >= piece.length;
  return whole.startsWith(first) && others.every(follows);
}

/** Fields that the posts inherit whose paths fit all the patterns. */
interface Rule {
  patterns: string[];
  fields: Fields;
}

const jekyllDefaults = (config: Fields): Rule[] =>
  config
    .tables("defaults")
    .filter((entry) => /^posts?$/.test(entry.text("scope.type") ?? "posts"))
    .flatMap((entry) =>
      entry.tables("values").map((fields) => ({ patterns: [entry.text("scope.path") ?? ""], fields })),
    );

const hugoCascade = (owner: Fields, folder: string): Rule[] =>
  owner
    .tables("cascade")
    .filter((fields) => /page|\*/.test(fields.text("target.kind", "_target.kind") ?? "page"))
    .map((fields) => {
      const target = fields.text("target.path", "_target.path") ?? "";
      return { patterns: [folder, posix.join("content", /[{[?]/.test(target) ? "" : target)], fields };
    });

export interface SiteConfig {
  timeZone?: string;
  /** The fields that the post in a file has unless it sets them itself, the weakest first. */
  defaultsFor(path: string): Fields[];
  /** Whether the generator passed over a file. */
  ignores(path: string): boolean;
}

/** A faulty one that speaks of hiding refuses the import, because without it a hidden post could be published. */
async function readConfigFile(file: SourceFile, encoding?: string): Promise<Fields | undefined> {
  let text: string | undefined;
  try {
    text = await readText(file, MEGABYTE, { encoding, note: () => {} });
    return file.path.includes("_index.") ? splitFrontMatter(text).fields : readFields(text, /toml$/i.test(file.path));
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    if (text && !/published|cascade|draft/i.test(text)) return undefined;
    throw invalid(`${file.path} may say which posts are hidden. ${error.message}`);
  }
}

/** Reads the settings of the site whose files start at the folder `root`. */
export async function readConfig(files: SourceFile[], root: string, encoding?: string): Promise<SiteConfig> {
  const inSite = (path: string) => posix.relative(`/${root}`, `/${path}`);
  const rules: Rule[] = [];
  const excluded: string[] = [];
  let timeZone: string | undefined;
  const configs = files.filter(({ path }) => CONFIG_FILE.test(inSite(path)));
  const sections = files.filter(({ path }) => SECTION_FILE.test(inSite(path)));
  for (const file of [...configs, ...sections.sort((a, b) => a.path.length - b.path.length)]) {
    const fields = file.size > 0 && (await readConfigFile(file, encoding));
    if (!fields) continue;
    const isSection = SECTION_FILE.test(inSite(file.path));
    rules.push(...hugoCascade(fields, isSection ? posix.dirname(inSite(file.path)) : ""));
    if (isSection) continue;
    rules.push(...jekyllDefaults(fields));
    excluded.push(...(fields.list("exclude") ?? []));
    timeZone ??= fields.text("timezone");
  }
  if (rules.length + excluded.length > MAX_RULES)
    throw invalid(`The site's settings have more than the limit of ${MAX_RULES.toLocaleString("en")} rules.`);

  // Jekyll wants a date in each name. Hexo has the same folder, and does not.
  const posts = files.filter(({ path }) => /(^|\/)_posts\/.*\.(md|markdown)$/i.test(path));
  const wantsDates = posts.filter(({ path }) => DATED_POST.test(path)).length > posts.length / 2;
  return {
    timeZone: timeZone && isTimeZone(timeZone) ? timeZone : undefined,
    defaultsFor: (path) =>
      rules.filter(({ patterns }) => patterns.every((each) => fits(each, inSite(path)))).map(({ fields }) => fields),
    ignores: (path) =>
      excluded.some((pattern) => fits(pattern, inSite(path))) ||
      /(^|\/)_posts\/(.*\/)?_/.test(path) ||
      (wantsDates && /(^|\/)_posts\//.test(path) && !DATED_POST.test(path)),
  };
}
