import type { Tag } from "./pairedTags";

/** Where a thing lives, by the tag that embeds it in WordPress, Jekyll or Hugo. */
const PLACES = new Map(
  Object.entries({
    youtube: "https://www.youtube.com/watch?v=",
    vimeo: "https://vimeo.com/",
    gist: "https://gist.github.com/",
    instagram: "https://www.instagram.com/p/",
    tweet: "https://x.com/i/status/",
    twitter: "https://x.com/i/status/",
    x: "https://x.com/i/status/",
    dailymotion: "https://www.dailymotion.com/video/",
    wpvideo: "https://videopress.com/v/",
    videopress: "https://videopress.com/v/",
  }),
);
const PLAYERS = new Set("embed audio video soundcloud spotify slideshare flickr googlemaps iframe".split(" "));

/** The address of what a tag embeds, if it is such a tag. A post here embeds only images, so the rest become links. */
export function embeddedAddress({ name, named, positional, inner }: Tag): string | undefined {
  const place = PLACES.get(name);
  if (!place && !PLAYERS.has(name)) return undefined;
  const given = [named.get("src"), named.get("url"), inner?.source, ...positional, ...named.values()];
  const address = given
    .map((value) => value?.trim().replace(/^=/, ""))
    .find((value) => /^https?:\/\/\S+$/.test(value ?? ""));
  if (address || !place) return address;
  const id =
    named.get("id") ??
    (name === "gist"
      ? positional
          .slice(0, 2)
          .filter((part) => !part.includes("."))
          .join("/")
      : positional[0]);
  return id && /^[\w/-]+$/.test(id) ? place + id : undefined;
}
