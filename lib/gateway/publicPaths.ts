const PUBLIC = /^\/($|search$|blog\/|people\/|feed\/|sitemap\.xml$|robots\.txt$)/;
const FILE = /^\/blog\/(rss|atom|json)\/|^\/feed\/|\.(json|png|xml|txt|opml)$/;

/** Whether every visitor gets the same answer at this path. It is then rendered without their headers, and cached. */
export const isPublicPath = (path: string) => PUBLIC.test(path);

/** Whether signed-in visitors get it from the cache too. */
export const isImpersonal = (path: string) => FILE.test(path);
