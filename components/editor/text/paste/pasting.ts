import type { EditorState, TransactionSpec } from "@codemirror/state";
import { htmlToMarkdown } from "@/lib/htmlToMarkdown/htmlToMarkdown";
import { linking } from "../inserting";
import { CODE_BLOCKS, enclosing, linePrefix } from "../place";
import { EmbeddedImages } from "./embeddedImages";
import { keepLines } from "./keepLines";

/** On the clipboard, it marks text that was copied in this editor, and so is Markdown as it should stay. */
export const OWN_TYPE = "application/x-senescribe";

const ADDRESS = /^(?:https?:\/\/|mailto:|www\.)[^\s<>]+$/i;
const LONE_LINK = /^\[(?:[^[\]\\\n]|\\.)*\]\(((?:https?|mailto):[^\s]+?)(?: "[^"]*")?\)$/;

/** HTML that cannot be converted leaves the plain text to stand for it. */
function converted(html: string, images: EmbeddedImages): string {
  try {
    return htmlToMarkdown(html, { image: (address) => images.take(address) });
  } catch {
    return "";
  }
}

/** Whether the selection is words that could be a link's text. */
function isLinkable(state: EditorState): boolean {
  const { main } = state.selection;
  const words = state.sliceDoc(main.from, main.to).trim();
  return (
    Boolean(words) &&
    !/\n[\s>]*\n|\]\(/.test(words) &&
    !ADDRESS.test(words) &&
    !enclosing(state, main, ["URL", "Image"])
  );
}

/** What a paste does to the text, and the images that then remain to be uploaded. `read` gives the clipboard by type. */
export function pasting(
  state: EditorState,
  read: (type: string) => string,
): { change: TransactionSpec; images: EmbeddedImages } | undefined {
  const { main } = state.selection;
  const images = new EmbeddedImages();
  const plain = (read("text/plain") || read("text/uri-list")).replace(/\r\n?|[\u2028\u2029]/g, "\n");
  const prefix = linePrefix(state, main.from);
  const inserting = (text: string) =>
    text ? { change: state.replaceSelection(text.replaceAll("\n", () => `\n${prefix}`)), images } : undefined;
  if (enclosing(state, main, [...CODE_BLOCKS, "InlineCode"])) return read(OWN_TYPE) ? undefined : inserting(plain);

  // A code editor's HTML only colours the source.
  const source = read("vscode-editor-data");
  const isAddress = ADDRESS.test(plain.trim());
  const markdown = source || isAddress ? "" : converted(read("text/html"), images);
  const address = isAddress ? plain.trim() : LONE_LINK.exec(markdown)?.[1]!.replace(/\\(.)/g, "$1");
  if (address && isLinkable(state)) return { change: linking(state, address, ""), images };
  if (markdown) return inserting((plain.startsWith(" ") ? " " : "") + markdown + (plain.endsWith(" ") ? " " : ""));
  if (read(OWN_TYPE)) return undefined;
  const text = images.takeFromMarkdown(plain);
  return (
    inserting(source.includes('"markdown"') ? text : keepLines(text)) ??
    (images.lost ? { change: {}, images } : undefined)
  );
}
