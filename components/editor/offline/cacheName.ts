/** The cache that holds the offline page and its files. Nothing in it is private. */
export const EDITOR_CACHE = "senescribe-editor";
