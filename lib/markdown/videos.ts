// The address of a video, alone on its line, stays a link. It names its player, which a script loads on a click.
import type { Token } from "markdown-it";
import { isAutolink } from "./links";
import { playerOf } from "./players";
import { isBreak } from "./tokens";

export { PLAYER_ORIGINS } from "./players";

/** Marks the videos among a paragraph's inline tokens. */
export function markVideos(children: Token[]): void {
  const isEdge = (index: number) => !children[index] || isBreak(children[index]);
  children.forEach((token, index) => {
    const player = isAutolink(token) && isEdge(index - 1) && isEdge(index + 3) && playerOf(`${token.attrGet("href")}`);
    if (player) token.attrs!.push(["class", "video"], ["data-player", player]);
  });
}

export const isVideo = (token: Token) => token.type === "link_open" && token.attrGet("class") === "video";
