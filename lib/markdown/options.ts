/** An element's attributes, not escaped. One that is undefined is left out. */
export type Attributes = Record<string, string | number | undefined>;

/** How a post is turned into HTML. None of these changes its words or their ages. */
export interface RenderOptions {
  /** Makes every address absolute against this one, as a feed or a mail needs. */
  base?: string;
  /** Gives links to other sites `rel="nofollow ugc"`. */
  nofollow?: boolean;
  /** More attributes for the image at an address, such as its size. They replace `src` and `loading` too. */
  image?: (address: string) => Attributes | undefined;
}
