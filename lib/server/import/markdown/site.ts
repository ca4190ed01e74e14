// Which files of a zip are posts, and which file an address in one of them means.
import { posix } from "node:path";
import type { SourceFile } from "../files/file";
import { remark, type Report } from "../report";

export const MARKDOWN_FILE = /\.(md|markdown|mdown|mkdn?|mdx|txt|text)$/i;
export const HTML_FILE = /\.html?$/i;
const OTHER_MARKUP = /\.(textile|adoc|asciidoc|org|rst|rmd|docx?|odt|rtf)$/i;
export const IMAGE_FILE = /\.(jpe?g|png|gif|webp|avif|tiff?|svg|heic|bmp)$/i;

const JEKYLL_POSTS = /^(.*?)(?:^|\/)_(?:posts|drafts)\//;
const HUGO_CONTENT = /^(.*?)(?:^|\/)content\//;
/** What a site holds that is not its own writing. */
const BORROWED = /(^|\/)(themes|vendor|_vendor|_site|archetypes)\//;
/** Where generators keep the files that they serve from the root. */
const STATIC_FOLDERS = ["", "static", "assets", "content", "source", "public"];

const shallowest = (roots: string[]) => roots.reduce((best, root) => (root.length < best.length ? root : best));

function decoded(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}

/** A Jekyll site, a Hugo site, or any folder of Markdown. */
export class Site {
  private readonly byPath = new Map<string, SourceFile>();
  /** The folder that holds the generator's settings, if this is a generator's site. */
  readonly home?: string;
  /** Where the site's own files start, as far as that can be told. The deepest comes first. */
  private readonly roots: string[];
  private readonly postFolders?: RegExp;

  constructor(private readonly files: SourceFile[]) {
    for (const file of files) this.byPath.set(file.path.toLowerCase(), file);
    const rootsBy = (pattern: RegExp) =>
      files.flatMap(({ path }) =>
        isWriting(path) && !isBorrowed(path, pattern) ? (pattern.exec(path)?.[1] ?? []) : [],
      );
    this.postFolders = [JEKYLL_POSTS, HUGO_CONTENT].find((pattern) => rootsBy(pattern).length > 0);
    const root = this.postFolders ? shallowest(rootsBy(this.postFolders)) : (files[0]?.path.split("/")[0] ?? "");
    if (this.postFolders) this.home = root;
    this.roots = [root, posix.dirname(root), ""];
  }

  /** The files that are posts. Other writing is reported, and a site's machinery is passed over. */
  posts(report: Report): SourceFile[] {
    return this.files.filter(({ path }) => {
      const reason = this.whySkipped(path);
      if (reason) remark(report.skipped, reason, path);
      return reason === undefined;
    });
  }

  /** Undefined for a post, and empty for a file that is not worth a word. */
  private whySkipped(path: string): string | undefined {
    const { postFolders } = this;
    const name = posix.basename(path);
    if (postFolders && isBorrowed(path, postFolders)) return "";
    if (postFolders && !postFolders.test(path)) {
      return /\.(md|markdown)$/i.test(name) ? "The file is outside the site's folders of posts." : "";
    }
    if (IMAGE_FILE.test(name)) return "";
    if (OTHER_MARKUP.test(name) || !(postFolders ? isWriting(name) : MARKDOWN_FILE.test(name)))
      return "The file is not Markdown or text.";
    if (name.startsWith("_index.")) return "The file heads a list of posts, and is not a post.";
    const isBundled =
      this.byPath.has(posix.join(posix.dirname(path), "index.md").toLowerCase()) && !name.startsWith("index.");
    const isBundle = postFolders === HUGO_CONTENT && isBundled && !/(^|\/)content\/[^/]+$/.test(path);
    return isBundle ? "The file is a part of a page bundle, and is not a post." : undefined;
  }

  /** The file that a link or image in the file at `from` leads to, if the zip holds it. */
  find(address: string, from: string): SourceFile | undefined {
    const path = decoded(address.replace(/[?#].*/s, ""))
      .replaceAll("\\", "/")
      .normalize();
    const beside = path.startsWith("/") ? [] : [posix.dirname(from), from.replace(/\.\w+$/, "")];
    const fromRoot = path.replace(/^(\.{0,2}\/)+/, "");
    // A site that is served from a folder has that folder's name ahead of its own paths.
    const tails = [fromRoot, fromRoot.slice(fromRoot.indexOf("/") + 1)];
    const candidates = [
      ...beside.map((folder) => posix.join(folder, path)),
      ...tails.flatMap((tail) =>
        this.roots.flatMap((root) => STATIC_FOLDERS.map((folder) => posix.join(root, folder, tail))),
      ),
    ];
    return candidates.map((candidate) => this.byPath.get(candidate.toLowerCase())).find(Boolean);
  }
}

const isWriting = (path: string) => MARKDOWN_FILE.test(path) || HTML_FILE.test(path);
const isBorrowed = (path: string, postFolders: RegExp) => BORROWED.test(`${postFolders.exec(path)?.[1] ?? path}/`);
