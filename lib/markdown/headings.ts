import type { Token } from "markdown-it";

export interface Heading {
  token: Token;
  /** The address that it asks for. */
  slug: string;
}

/** The ids of the page around a post, and the globals of its scripts. */
const PAGE_ID = /^(?:_|(?:content|map|comments|comment-\d+)$)/;

/** What a link calls a heading, spelled as on GitHub. */
const slugOf = (text: string) =>
  text
    .trim()
    .toLowerCase()
    .replace(/[^\p{L}\p{N}\p{M}\s_-]/gu, "")
    .replace(/\s/g, "-");

export const headingsOf = (tokens: Token[]): Heading[] =>
  tokens.flatMap((token, index) => {
    if (token.type !== "heading_open") return [];
    const texts = tokens[index + 1]!.children!.map(({ type, content }) => (type.endsWith("break") ? "\n" : content));
    return { token, slug: slugOf(texts.join("")) };
  });

/**
 * Gives each heading of a post its own id. The first to ask for a slug gets it, and only then are the rest numbered:
 * "Notes", "Notes", "Notes 1", "Map" become `notes`, `notes-2`, `notes-1`, `map-1`.
 */
export function nameHeadings(headings: Heading[]): void {
  const owners = new Map<string, Heading>();
  for (const heading of headings) {
    const { slug } = heading;
    if (slug && !PAGE_ID.test(slug) && !owners.has(slug)) owners.set(slug, heading);
  }
  const counts = new Map<string, number>();
  for (const heading of headings) {
    let id = heading.slug;
    const stem = !id ? "section" : PAGE_ID.test(`${id}-1`) ? `section-${id}` : id;
    while (owners.get(id) !== heading) {
      counts.set(stem, (counts.get(stem) ?? 0) + 1);
      id = `${stem}-${counts.get(stem)}`;
      if (!owners.has(id)) owners.set(id, heading);
    }
    heading.token.attrSet("id", id);
  }
}
