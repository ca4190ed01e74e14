/** The cache that holds the offline page and its files. Nothing in it is private. */
export const EDITOR_CACHE = "senescribe-editor";

/** The page that stands in for a draft's own. It is not in lib/paths, which would bring its imports into the service worker. */
export const OFFLINE_PAGE = "/write/offline";
