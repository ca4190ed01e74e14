/** Steps, each about the cost of looking at one word. Several comparisons of the longest post fit. */
const STEPS = 4_000_000;

/**
 * How much searching one save may still do. When it is used up, text that would have been recognised counts as new.
 * It counts steps and not time, so that every machine gives the same ages.
 */
export class Effort {
  private left = STEPS;

  /** Takes `steps` from what is left, and tells whether there were that many. */
  afford(steps: number): boolean {
    if (steps > this.left) return false;
    this.left -= steps;
    return true;
  }
}
