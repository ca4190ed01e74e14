import type { Token } from "markdown-it";
import { CALLOUT } from "./syntax";
import { hiding, newToken, textBlock } from "./tokens";

/** Makes a callout of each quote that starts with a line such as `[!NOTE]` or `[!TIP] A title`. */
export function withCallouts(tokens: Token[]): Token[] {
  return tokens.flatMap((token, index) => {
    const [quote, inline] = [tokens[index - 1], tokens[index + 1]];
    const match = quote?.type === "blockquote_open" && token.type === "paragraph_open" && CALLOUT.exec(inline!.content);
    if (!match) return token;
    const [line, marker, title] = [match[0], match[1]!, match[3]?.trim()];
    const kind = match[2]!.toLowerCase();
    quote.info = kind;
    quote.attrSet("class", `callout callout-${kind}`);
    inline!.content = inline!.content.slice(line.length).trim();
    if (!inline!.content) token.hidden = tokens[index + 2]!.hidden = true;
    const fields = { map: token.map, ...hiding(marker) };
    if (title) return [...textBlock("callout_title", "p", title, fields), token];
    return [newToken("callout_label", "p", 0, { info: kind, ...fields }), token];
  });
}
