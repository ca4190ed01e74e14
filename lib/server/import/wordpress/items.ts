import { SaxesParser } from "saxes";
import { invalid, tooLarge } from "@/lib/refusal";
import type { SourceFile } from "../files/file";
import { decode } from "../files/text";

/** An element of the channel, or one inside such an element. */
export interface Item {
  name: string;
  attributes: Record<string, string>;
  text: string;
  children: Item[];
}

export const childrenOf = (item: Item, name: string) => item.children.filter((child) => child.name === name);
export const valueOf = (item: Item, name: string) =>
  item.children.find((child) => child.name === name)?.text.trim() ?? "";

/** These bound the memory that one post with its comments can take. */
const MAX_ITEM_CHARACTERS = 32_000_000;
const MAX_ITEM_PARTS = 500_000;
const MAX_DEPTH = 100;

/** WordPress writes out whatever its database holds, also what XML forbids. */
// oxlint-disable-next-line no-control-regex
const FORBIDDEN = /[\0-\x08\x0b\x0c\x0e-\x1f\ufffe\uffff]/g;
const XML_ENTITIES = new Map(Object.entries({ amp: "&", lt: "<", gt: ">", quot: '"', apos: "'" }));

/** The prefix that WordPress itself gives a namespace, for files that an XML tool has rewritten. */
function usualPrefix(address: string): string | undefined {
  if (/wordpress\.org\/export\/[\d.]+\/?$/.test(address)) return "wp";
  return address.includes("/modules/content") ? "content" : undefined;
}

/** The children of a file's `<channel>`, one at a time. Refuses a file that is not well-formed. */
export async function* readChannel(file: SourceFile, encoding: string): AsyncGenerator<Item> {
  const parser = new SaxesParser();
  const prefixes = new Map<string, string | undefined>();
  const open: Item[] = [];
  const finished: Item[] = [];
  let [characters, parts, isEnding] = [0, 0, false];
  const overgrown = () => tooLarge(`${file.path} has a single post that is too large to read, at line ${parser.line}.`);

  // HTML's entities stay as they are, for the HTML parser. Those that a file defines are never expanded.
  parser.ENTITIES = new Proxy(
    {},
    { get: (_, name: string) => XML_ENTITIES.get(name) ?? (/^\w{1,32}$/.test(name) ? `&${name};` : undefined) },
  );
  parser.on("error", ({ message }) => {
    if (isEnding && open.length > 0) {
      throw invalid(
        `${file.path} is cut short, or has a stray "&": it ends inside <${open.at(-1)!.name}>. Export it again.`,
      );
    }
    throw invalid(
      `${file.path} is not well-formed XML at line ${parser.line}: ${message.replace(/^\d+:\d+: /, "").slice(0, 200)}`,
    );
  });
  parser.on("attribute", () => {
    if (++parts > MAX_ITEM_PARTS) throw overgrown();
  });
  parser.on("opentag", ({ name, attributes }) => {
    if (++parts > MAX_ITEM_PARTS) throw overgrown();
    if (open.length > MAX_DEPTH)
      throw invalid(`${file.path} nests elements more than ${MAX_DEPTH} deep, at line ${parser.line}.`);
    if (open.length === 0) {
      if (name !== "rss")
        throw invalid(`${file.path} is not a WordPress export: it starts with <${name.slice(0, 40)}>, not <rss>.`);
      for (const [key, address] of Object.entries(attributes))
        prefixes.set(key.replace("xmlns:", ""), usualPrefix(address));
    }
    const item = {
      name: name.replace(/^[^:]+(?=:)/, (prefix) => prefixes.get(prefix) ?? prefix),
      attributes,
      text: "",
      children: [],
    };
    if (open.length > 2) open.at(-1)!.children.push(item);
    open.push(item);
  });
  for (const event of ["text", "cdata"] as const) {
    parser.on(event, (text) => {
      if (open.length > 2) open.at(-1)!.text += text;
    });
  }
  parser.on("closetag", () => {
    const item = open.pop()!;
    if (open.length !== 2) return;
    finished.push(item);
    [characters, parts] = [0, 0];
  });

  let hasBegun = false;
  for await (const piece of decode(file, encoding)) {
    // Plugins print blank lines ahead of the declaration.
    const text: string = (hasBegun ? piece : piece.trimStart()).replace(FORBIDDEN, "");
    hasBegun ||= text !== "";
    if ((characters += text.length) > MAX_ITEM_CHARACTERS) throw overgrown();
    parser.write(text);
    yield* finished.splice(0);
  }
  isEnding = true;
  parser.close();
}
