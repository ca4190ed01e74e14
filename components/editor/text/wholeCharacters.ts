import { EditorState, type Text, Transaction } from "@codemirror/state";
import { splitsPair } from "@/lib/wordAge/agedText";

const splits = (text: Text, offset: number) => Number(splitsPair(text.sliceString(offset, offset + 1), 0));

/** A change that cuts a surrogate pair, widened to the whole character. A half that is left alone goes too. */
function widen(doc: Text, start: number, end: number, given: string) {
  const [from, to] = [start - splits(doc, start), end + splits(doc, end)];
  const [head, tail] = [doc.sliceString(from, start), doc.sliceString(end, to)];
  if (start === end && given.isWellFormed()) return { from: to, to, insert: given };
  const before = /^[\udc00-\udfff]/.test(given + tail) ? head : "";
  const after = /[\ud800-\udbff]$/.test(before + given) ? tail : "";
  return { from, to, insert: before + given + after };
}

/** Keeps every change to what the server takes: it covers whole characters, and what cannot be stored becomes U+FFFD. */
export const wholeCharacters = EditorState.transactionFilter.of((transaction) => {
  const { startState, effects, scrollIntoView } = transaction;
  const mended: ReturnType<typeof widen>[] = [];
  let isMended = false;
  transaction.changes.iterChanges((start, end, _from, _to, inserted) => {
    const given = inserted.toString();
    const change = widen(startState.doc, start, end, given);
    change.insert = change.insert.toWellFormed().replaceAll("\0", "\ufffd");
    isMended ||= change.insert !== given || change.from !== start || change.to !== end;
    mended.push(change);
  });
  if (!isMended) return transaction;
  const changes = startState.changes(mended);
  const isSameLength = changes.newLength === transaction.changes.newLength;
  const selection = isSameLength ? transaction.selection : { anchor: changes.mapPos(mended.at(-1)!.to, 1) };
  return { changes, selection, effects, scrollIntoView, userEvent: transaction.annotation(Transaction.userEvent) };
});
