// Links and images, as their dialogs put them into the text.
import type { EditorState, TransactionSpec } from "@codemirror/state";
import { destination } from "@/lib/htmlToMarkdown/escape";
import { enclosing } from "./place";

const asLabel = (text: string) => text.replace(/[\\[\]]/g, "\\$&");

function selectedLink(state: EditorState) {
  const link = enclosing(state, state.selection.main, ["Link"]);
  const [address, marks] = [link?.getChild("URL"), link?.getChildren("LinkMark")];
  return link && address && marks?.[1] ? { link, address, labelEnd: marks[1].from } : null;
}

/** The address of the link that the cursor is in. */
export function linkAddress(state: EditorState): string | undefined {
  const address = selectedLink(state)?.address;
  return address && state.sliceDoc(address.from, address.to).replace(/^<(.*)>$/, "$1");
}

/** People leave out "https://" and "mailto:". */
function completed(address: string): string {
  if (/^[^\s@/:]+@[^\s@/]+\.\w+$/.test(address)) return `mailto:${address}`;
  return /^[\p{L}\p{N}-]+(\.[\p{L}\p{N}-]+)+(:\d+)?([/?#]|$)/u.test(address) ? `https://${address}` : address;
}

/** Makes a link of the selection, or changes the one that it is in. An empty address takes the link off. */
export function linking(state: EditorState, address: string, label: string): TransactionSpec {
  const target = destination(completed(address));
  const old = selectedLink(state);
  if (old && address) return { changes: { from: old.address.from, to: old.address.to, insert: target } };
  if (old)
    return {
      changes: [
        { from: old.link.from, to: old.link.from + 1 },
        { from: old.labelEnd, to: old.link.to },
      ],
    };
  if (!address) return {};
  const { main } = state.selection;
  const words = state.sliceDoc(main.from, main.to);
  const empty = !words.trim();
  const [from, to] = empty ? [main.to, main.to] : [main.from + words.search(/\S/), main.from + words.trimEnd().length];
  const [start, end] = [`[${empty ? asLabel(label || address) : ""}`, `](${target})`];
  const changes = [
    { from, insert: start },
    { from: to, insert: end },
  ];
  return { changes, selection: { anchor: to + start.length + end.length } };
}

/** Puts an image after the selection, as a paragraph of its own. */
export function illustrating(state: EditorState, address: string, description: string): TransactionSpec {
  const { to } = state.selection.main;
  const blankBefore = to === 0 ? 2 : /\n*$/.exec(state.sliceDoc(Math.max(0, to - 2), to))![0].length;
  const blankAfter = /^\n*/.exec(state.sliceDoc(to, to + 2))![0].length;
  const insert = `${"\n".repeat(2 - blankBefore)}![${asLabel(description)}](${address})${"\n".repeat(2 - blankAfter)}`;
  return {
    changes: { from: to, insert },
    selection: { anchor: to + insert.length + blankAfter },
    scrollIntoView: true,
  };
}
