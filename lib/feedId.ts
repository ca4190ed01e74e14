// A post's `guid` is a UUID of ours, or the id that its old feed gave it. Feed readers compare ids letter for letter.

const UUID = /^[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}$/;
const URN = "urn:uuid:";

export const isOwnGuid = (guid: string) => UUID.test(guid);

/** What feeds call a post. */
export const feedIdOf = (guid: string) => (isOwnGuid(guid) ? URN + guid : guid.replace(/^=/, ""));

/** The `guid` that `feedIdOf` turns into this id. A "=" marks one that would otherwise be changed. */
export function guidOf(feedId: string): string {
  if (feedId.startsWith(URN) && isOwnGuid(feedId.slice(URN.length))) return feedId.slice(URN.length);
  return isOwnGuid(feedId) || feedId.startsWith("=") ? `=${feedId}` : feedId;
}
