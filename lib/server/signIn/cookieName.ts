/** A request with this cookie is personal, and is never answered from the page cache. */
export const SESSION_COOKIE = "senescribe_session";
