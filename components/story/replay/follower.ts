/** The time in which the view covers most of the way to the writing. It is slow enough to sit out a passing visit. */
const EASING_MS = 220;
/** The view stays put while the writing is between these shares of its height. */
const [HIGHEST, LOWEST] = [0.12, 0.78];

/**
 * Keeps the place of writing in view. Call the result on each frame with the time since the last,
 * or with Infinity to go there at once.
 */
export function follower(view: HTMLElement) {
  let isMoving = false;
  return (target: Element | undefined, ms: number) => {
    if (!target) return;
    const { top, height } = view.getBoundingClientRect();
    const share = (target.getBoundingClientRect().top - top) / height;
    isMoving = share < HIGHEST || share > LOWEST || (isMoving && Math.abs(share - 0.4) > 0.05);
    if (isMoving) view.scrollTop += (share - 0.4) * height * (1 - Math.exp(-ms / EASING_MS));
  };
}
