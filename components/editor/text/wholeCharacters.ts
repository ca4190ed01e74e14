import { type ChangeSpec, EditorState, type Text, Transaction } from "@codemirror/state";
import { splitsPair } from "@/lib/wordAge/agedText";

const splits = (text: Text, offset: number) => Number(splitsPair(text.sliceString(offset, offset + 1), 0));

/**
 * Keeps every change to what the server takes: it covers whole characters, and what cannot be stored becomes U+FFFD.
 * No length changes, so the selection stays right.
 */
export const wholeCharacters = EditorState.transactionFilter.of((transaction) => {
  const { startState, selection, effects, scrollIntoView } = transaction;
  const { doc } = startState;
  const changes: ChangeSpec[] = [];
  let isMended = false;
  transaction.changes.iterChanges((start, end, _from, _to, inserted) => {
    const [from, to] = [start - splits(doc, start), end + splits(doc, end)];
    const given = inserted.toString();
    const widened = doc.sliceString(from, start) + given + doc.sliceString(end, to);
    const insert = widened.toWellFormed().replaceAll("\0", "\ufffd");
    isMended ||= insert !== given;
    changes.push({ from, to, insert });
  });
  if (!isMended) return transaction;
  return { changes, selection, effects, scrollIntoView, userEvent: transaction.annotation(Transaction.userEvent) };
});
