/** The key in `localStorage` under which a reader's device keeps their lens. */
export const LENS_KEY = "senescribe.lens";
