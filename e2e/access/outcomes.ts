// What a stranger, another user and the owner get: a status, or for a redirect where it leads.
export const PUBLIC = [200, 200, 200];
export const SIGNED_IN = [401, 200, 200];
export const OWNER = [401, 404, 200];
export const SIGNED_IN_PAGE = ["/signin", 200, 200];
export const WEBMASTER_PAGE = ["/signin", 404, 200];
export const always = (outcome) => [outcome, outcome, outcome];
