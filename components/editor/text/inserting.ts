// Links, as their dialog or a paste puts them into the text.
import type { EditorState, TransactionSpec } from "@codemirror/state";
import { destination } from "@/lib/htmlToMarkdown/escape";
import { enclosing } from "./place";

export const asLabel = (text: string) => text.replace(/[\\[\]]/g, "\\$&");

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
export function completed(address: string): string {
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
