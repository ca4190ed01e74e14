/**
 * Holds the key to the copies of drafts that a browser keeps for opening the editor offline. The editor sets it, and
 * the server removes it whenever the browser signs out or in, which makes the copies unreadable with no script's help.
 */
export const OFFLINE_KEY_COOKIE = "senescribe_offline";
