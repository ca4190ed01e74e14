import { requireLength } from "../../drafts";
import { destination } from "@/lib/htmlToMarkdown/escape";
import { detached, type SourceFile } from "../files/file";
import { INLINE_IMAGE } from "../images";
import { Shelf } from "../shelf";
import {
  importKey,
  type Listing,
  orSkip,
  type PostContext,
  type Source,
  type SourcePost,
  type SurveyContext,
} from "../source";
import { addressesOf, rewriteAddresses } from "./addresses";
import { shelveCode } from "./code";
import { readConfig } from "./config";
import { withoutDialects } from "./dialects";
import { convertHtml, convertPage } from "./html";
import { dateOf, describePost, type MarkdownFile, readMarkdownFile } from "./post";
import { HTML_FILE, Site } from "./site";
import { expandTemplates, unescapeTemplates } from "./templates";

const COVER_FIELDS = ["cover.image", "cover", "featured_image", "featuredImage", "header.image", "image.path", "image"];
const MAX_NAME = 500;

/** The image that the theme showed above the post, if the zip holds it and the text does not show it already. */
function coverOf({ fields, path, body }: MarkdownFile, site: Site): string {
  const address = fields.text(...COVER_FIELDS);
  return address && site.find(address, path) && !body.includes(address) ? `![](${destination(address)})\n\n` : "";
}

/** A file's text as Markdown that reads here as it did on its old site. Plain Markdown stays as it is. */
async function textOf(file: MarkdownFile, site: Site, context: PostContext): Promise<string> {
  const { path, fields, hasFrontMatter } = file;
  requireLength(file.body.replace(INLINE_IMAGE, "").length);
  const shelf = new Shelf();
  let text = Shelf.clean(file.body);
  if (HTML_FILE.test(path)) {
    text = convertPage(expandTemplates(text, fields, shelf, context.note), shelf);
  } else {
    text = shelveCode(text, shelf, hasFrontMatter ? unescapeTemplates : undefined);
    if (hasFrontMatter) text = expandTemplates(text, fields, shelf, context.note);
    text = withoutDialects(convertHtml(text, shelf, context.note));
  }
  text = await rewriteAddresses(coverOf(file, site) + text, path, site, context);
  // What was taken out leaves blank lines behind.
  if (shelf.restore(text) !== file.body) text = text.replace(/\n{3,}/g, "\n\n");
  return shelf
    .restore(text)
    .replace(/^\s*\n/, "")
    .trimEnd();
}

/** Markdown and text files, alone or as a site. */
export async function surveyMarkdown(
  { files, isZip }: { files: SourceFile[]; isZip: boolean },
  context: SurveyContext,
): Promise<Source> {
  const { report, encoding, timeZone } = context;
  const site = new Site(files);
  const config = await readConfig(site.home === undefined ? [] : files, site.home ?? "", encoding);
  const posts: SourcePost[] = [];
  const textsByKey = new Map<string, string>();

  async function list(file: SourceFile): Promise<Listing> {
    const read = await readMarkdownFile(file, { encoding, note: () => {} });
    const { slug, title, body, fields } = read;
    // A dated post is the same one after an edit. Two files that differ only in their text are two posts.
    const date = dateOf(read, "UTC", () => {})?.toISOString();
    const digest = importKey("text", body);
    const named = importKey("markdown", slug, title, date ?? digest);
    if (!textsByKey.has(named)) textsByKey.set(named, digest);
    const key = textsByKey.get(named) === digest ? named : importKey("markdown", named, digest);
    const addresses = addressesOf(file.path, slug.slice(0, MAX_NAME), date);
    return detached({
      key,
      name: file.path,
      guid: fields.text("guid")?.slice(0, MAX_NAME),
      slug: slug.slice(0, MAX_NAME),
      addresses,
    });
  }

  for (const file of isZip ? site.posts(report) : files) {
    const listing = await orSkip(report, file.path, () => list(file));
    if (!listing) continue;
    async function read(post: PostContext) {
      const markdown = await readMarkdownFile(file, { encoding, note: post.note });
      const version = { title: markdown.title, text: await textOf(markdown, site, post) };
      return { version, ...describePost(markdown, config, timeZone, post.note) };
    }
    posts.push({ listing, read });
  }
  const listings = posts.map(({ listing }) => listing);
  // An address that fits two posts leads to neither.
  const owners = new Map<string, string>();
  for (const { key, addresses } of listings)
    for (const address of addresses) owners.set(address, (owners.get(address) ?? key) === key ? key : "");
  for (const listing of listings) listing.addresses = listing.addresses.filter((address) => owners.get(address));
  return { listings, posts: () => posts };
}
