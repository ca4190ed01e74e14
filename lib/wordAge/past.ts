import type { AgedText } from "./agedText";
import { applyChanges, type Batch } from "./change";
import { EMPTY_CHECKPOINT } from "./checkpoint";
import { withoutForgotten } from "./forget";

const MOST_SNAPSHOTS = 100;

/** The text after any number of a log's batches, without replaying more than a hundredth of it. */
export function pastOf(batches: readonly Batch[]): (count: number) => AgedText {
  const stride = Math.ceil((batches.length + 1) / MOST_SNAPSHOTS);
  const between = (from: number, to: number) => batches.slice(from, to).flatMap((batch) => batch.changes);
  const snapshots = [EMPTY_CHECKPOINT.body];
  for (let count = stride; count <= batches.length; count += stride) {
    snapshots.push(applyChanges(snapshots.at(-1)!, between(count - stride, count)));
  }
  return (count) => {
    const nearest = Math.floor(count / stride);
    return withoutForgotten(applyChanges(snapshots[nearest]!, between(nearest * stride, count)).slice());
  };
}
