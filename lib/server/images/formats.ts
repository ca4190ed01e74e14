export const IMAGE_EXTENSIONS = {
  "image/jpeg": "jpg",
  "image/png": "png",
  "image/gif": "gif",
  "image/webp": "webp",
  "image/avif": "avif",
};
export type ImageType = keyof typeof IMAGE_EXTENSIONS;

export interface PreparedImage {
  mediaType: ImageType;
  width: number;
  height: number;
  bytes: Buffer;
}

/** Sharp on a dense screen at the width of a post. */
export const MAX_WIDTH = 1600;
/** About the most that a JPEG can have. Below it, a long screenshot is never narrowed for its height. */
export const MAX_HEIGHT = 65_000;
/** The longest side that WebP and AVIF can have. */
export const MAX_WEBP_SIDE = 16_383;
