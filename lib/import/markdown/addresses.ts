import { INLINE_IMAGE } from "../images";
import type { PostContext } from "../source";
import { stemOf } from "./post";
import { IMAGE_FILE, type Site } from "./site";

/** The address of a link or image, or of a definition that some link or image uses. */
const ADDRESS = /(\]\([ \t]*|^ {0,3}\[[^[\]\n]+\]:[ \t]*)(<[^<>\n]*>|(?:\\.|[^\s()\\]|\([^\s()]{0,200}\))+)/gm;

/** What any way of naming a post comes down to: `2020-01-01-a`, `/posts/a.md`, `../a/index.md`, `/2020/01/01/a.html`. */
export const lookupForm = (address: string) => stemOf(address.replace(/[?#].*/s, "").replace(/\/$/, "")).toLowerCase();

async function rewrite(written: string, from: string, site: Site, context: PostContext): Promise<string | undefined> {
  const { images, note, linkTo } = context;
  if (written.match(INLINE_IMAGE)?.[0] === written) return images.add(written, note);
  const address = written.replace(/^<|>$/g, "").replace(/\\(?=[()&])/g, "");
  if (/^([a-z][\w+.-]*:|\/\/|#|$)/i.test(address)) return undefined;
  const file = site.find(address, from);
  if (IMAGE_FILE.test(address.replace(/[?#].*/s, ""))) {
    if (file) return images.add(file, note);
    note("Images that the file does not hold will be missing. Import a zip with both posts and images.", address);
    return undefined;
  }
  const isList = /(^|\/)(tags?|categor(y|ies)|series)\/[^/]+\/?$/.test(address);
  const path = (file && linkTo(file.path)) ?? (isList ? undefined : linkTo(lookupForm(address)));
  if (!path) note("Links to other pages or files of the old site lead nowhere here.", address);
  return path;
}

/** Stores the images that a post shows from its zip, and points its links to other posts at their new addresses. */
export async function rewriteAddresses(text: string, from: string, site: Site, context: PostContext): Promise<string> {
  const rewritten = new Map<string, string | undefined>();
  for (const [, , address] of text.matchAll(ADDRESS)) {
    if (!rewritten.has(address!)) rewritten.set(address!, await rewrite(address!, from, site, context));
  }
  return text.replace(ADDRESS, (_, before, address) => before + (rewritten.get(address) ?? address));
}
