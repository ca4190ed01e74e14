/** Apart from the drawing, so that a page can name it without loading an image library. */
export const PREVIEW_SIZE = { width: 1200, height: 630 };
