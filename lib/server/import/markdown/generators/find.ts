// Which program built the site in a zip, and in which folder the site starts.
import type { SourceFile } from "../../files/file";
import type { SurveyContext } from "../../source";
import { inside, isWriting, MARKDOWN_FILE } from "../site";
import { plainFolder } from "./folder";
import type { Generator } from "./generator";
import { readHugo } from "./hugo";
import { readJekyll } from "./jekyll";

/** What a site holds that is not its own writing. */
const BORROWED = /(^|\/)(themes|vendor|_vendor|_site|archetypes)\//;

const JEKYLL_CONFIG = /^(.*?)(?:^|\/)_config\.(?:ya?ml|toml)$/i;
const JEKYLL_POSTS = /^(.*?)(?:^|\/)_(?:posts|drafts)\//;
const HUGO_CONFIG = /^(.*?)(?:^|\/)(?:config\/_default\/)?(?:hugo|config)\.(?:ya?ml|toml|json)$/i;
const HUGO_CONTENT = /^(.*?)(?:^|\/)content\//;

const depthOf = (root: string) => (root ? root.split("/").length : 0);

function findSite(files: SourceFile[]) {
  const paths = files.map(({ path }) => path);
  const writing = paths.filter(isWriting);
  function topmost(pattern: RegExp, among: string[]): string | undefined {
    const roots = among.flatMap((path) => pattern.exec(path)?.[1] ?? []).filter((root) => !BORROWED.test(`${root}/`));
    return roots.sort((one, other) => depthOf(one) - depthOf(other))[0];
  }
  const holds = (root: string | undefined, pattern: RegExp) =>
    root !== undefined && writing.some((path) => pattern.test(inside(root, path) ?? "")) ? root : undefined;

  // Other programs have a "config" too, so Hugo's counts only beside its content, or where it is plainly Hugo's.
  const hugoRoot = topmost(HUGO_CONFIG, paths);
  const isPlainlyHugo = paths.some((path) =>
    /^(hugo\.|config\.toml|config\/_default\/|archetypes\/)/.test(inside(hugoRoot ?? "", path) ?? ""),
  );
  const configured = [
    { read: readJekyll, root: holds(topmost(JEKYLL_CONFIG, paths), /(^|\/)_(posts|drafts)\//) },
    { read: readHugo, root: holds(hugoRoot, isPlainlyHugo ? MARKDOWN_FILE : /^content\//) },
  ];
  const bare = [
    { read: readJekyll, root: topmost(JEKYLL_POSTS, writing) },
    { read: readHugo, root: topmost(HUGO_CONTENT, writing) },
  ];
  const [site] = [...configured, ...bare]
    .flatMap(({ read, root }) => (root === undefined ? [] : [{ read, root }]))
    .sort((one, other) => depthOf(one.root) - depthOf(other.root));
  return site;
}

export const isGeneratorSite = (files: SourceFile[]) => findSite(files) !== undefined;

export async function findGenerator(files: SourceFile[], context: SurveyContext): Promise<Generator> {
  const site = findSite(files);
  return site ? site.read(files, site.root, context) : plainFolder(files);
}
