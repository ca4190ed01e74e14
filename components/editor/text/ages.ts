// The editor runs the server's own engine on each transaction, so the ages on the screen are those that get saved.
import { Annotation, StateField, Transaction } from "@codemirror/state";
import { editsOf, lineEndEdits } from "@/lib/autosave/edits";
import type { ServerDraft } from "@/lib/autosave/ports";
import { applyEdits, type Checkpoint, type Edit, receiveCheckpoint } from "@/lib/wordAge";

/** Marks a change that the writer did not make here. With a draft, the text is now that draft and then `unsent`. */
export const fromElsewhere = Annotation.define<{ draft?: ServerDraft; unsent: Edit[] }>();

function originOf(transaction: Transaction): Edit["origin"] {
  const is = (event: string) => transaction.isUserEvent(event);
  if (is("input.paste") || is("input.drop")) return "pasted";
  return is("undo") || is("redo") || is("move") ? "restored" : undefined;
}

/** What a transaction did, at the browser's time. */
export const editsIn = (transaction: Transaction) =>
  editsOf(transaction.changes, { at: transaction.annotation(Transaction.time)!, origin: originOf(transaction) });

interface Ages {
  checkpoint: Checkpoint;
  /** How far the server's clock is ahead of the browser's. Stored ages are in the server's time. */
  skew: number;
}

function after({ checkpoint, skew }: Ages, edits: Edit[]): Ages {
  const timed = edits.map((edit) => ({ ...edit, at: edit.at + skew }));
  return { checkpoint: applyEdits(checkpoint, timed).checkpoint, skew };
}

function agesOf(draft: ServerDraft): Ages {
  const now = Date.now();
  return after({ checkpoint: receiveCheckpoint(draft), skew: draft.now - now }, lineEndEdits(draft.text, now));
}

export const agesField = StateField.define<Ages>({
  create() {
    throw new Error("The ages start from a draft: use agesFrom.");
  },
  update(ages, transaction) {
    const { draft, unsent = [] } = transaction.annotation(fromElsewhere) ?? {};
    if (draft) return after(agesOf(draft), unsent);
    return transaction.docChanged ? after(ages, editsIn(transaction)) : ages;
  },
});

export const agesFrom = (draft: ServerDraft) => agesField.init(() => agesOf(draft));
