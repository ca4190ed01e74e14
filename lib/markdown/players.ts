// Which addresses are videos. The editor's page asks too, so this imports nothing.

const YOUTUBE = "https://www.youtube-nocookie.com";
const VIMEO = "https://player.vimeo.com";
/** The only sites that a page may frame. */
export const PLAYER_ORIGINS = [YOUTUBE, VIMEO];

/** `90`, `90s` and `1m30s` are all 90. */
function secondsOf(time: string): number {
  const [, hours = 0, minutes = 0, seconds = 0] = /^(?:(\d{1,3})h)?(?:(\d{1,5})m)?(?:(\d{1,7})s?)?$/.exec(time) ?? [];
  return 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds);
}

/** The address of the player for a video's page on YouTube or Vimeo. */
export function playerOf(address: string): string | undefined {
  if (!/^https?:/i.test(address) || !URL.canParse(address)) return;
  const { host, pathname, searchParams, hash } = new URL(address);
  const [site, path] = [host.replace(/^(?:www|m|music|player)\./, ""), pathname.replace(/\/$/, "")];
  const start = secondsOf(searchParams.get("t") ?? searchParams.get("start") ?? hash.replace(/^#t=/, ""));
  if (site === "vimeo.com") {
    const match = /^(?:\/video|\/channels\/[\w-]+|\/groups\/[\w-]+\/videos)?\/(\d+)(?:\/(\w+))?$/.exec(path);
    const key = /^\w+$/.exec(match?.[2] ?? searchParams.get("h") ?? "");
    return match
      ? `${VIMEO}/video/${match[1]}?autoplay=1&dnt=1${key ? `&h=${key}` : ""}${start ? `#t=${start}s` : ""}`
      : undefined;
  }
  const onSite = path === "/watch" ? searchParams.get("v") : /^\/(?:embed|shorts|live|v)\/(.*)/.exec(path)?.[1];
  const id = site === "youtu.be" ? path.slice(1) : /^youtube(?:-nocookie)?\.com$/.test(site) && onSite;
  if (id && /^[\w-]{11}$/.test(id) && id !== "videoseries")
    return `${YOUTUBE}/embed/${id}?autoplay=1${start ? `&start=${start}` : ""}`;
}
