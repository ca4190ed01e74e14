import { INLINE_IMAGE } from "../images";
import type { PostContext } from "../source";
import { stemOf } from "./post";
import { IMAGE_FILE, type Site } from "./site";

/** The address of a link or image, or of a definition that some link or image uses. */
const ADDRESS = /(\]\([ \t]*|^ {0,3}\[[^[\]\n]+\]:[ \t]*)(<[^<>\n]*>|(?:\\.|[^\s()\\]|\([^\s()]{0,200}\))+)/gm;

/** The ends of an address, the longest first: `/2020/01/a.html` gives `2020/01/a`, `01/a` and `a`. So does `…/a/index.md`. */
function endsOf(address: string): string[] {
  const path = address.replace(/[?#].*/s, "").replace(/\/$/, "");
  const folders = path
    .replace(/\/index\.[^/]+$/i, "")
    .split("/")
    .slice(-4, -1);
  const parts = [...folders, stemOf(path)];
  return parts.map((_, first) => parts.slice(first).join("/").toLowerCase());
}

/** What a link may call a post: its file, or its slug, bare or under its date. `date` starts with year-month-day. */
export function addressesOf(path: string, slug: string, date = ""): string[] {
  const [name] = endsOf(slug).slice(-1);
  const day = date.slice(0, 10).split("-");
  const dated = date ? day.map((_, last) => [...day.slice(0, last + 1), name].join("/")) : [];
  return [path, ...endsOf(path), name!, ...dated];
}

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
  const path = (file && linkTo(file.path)) ?? (isList ? undefined : endsOf(address).map(linkTo).find(Boolean));
  if (!path) note("Links to other pages or files of the old site lead nowhere here.", address);
  return path && path + (/#[^\s()<>]+$/.exec(address)?.[0] ?? "");
}

/** Stores the images that a post shows from its zip, and points its links to other posts at their new addresses. */
export async function rewriteAddresses(text: string, from: string, site: Site, context: PostContext): Promise<string> {
  const rewritten = new Map<string, string | undefined>();
  for (const [, , address] of text.matchAll(ADDRESS)) {
    if (!rewritten.has(address!)) rewritten.set(address!, await rewrite(address!, from, site, context));
  }
  return text.replace(ADDRESS, (_, before, address) => before + (rewritten.get(address) ?? address));
}
