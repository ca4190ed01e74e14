import { escapeHtml } from "@/lib/markdown/html";

/** XML 1.0 cannot hold these characters, even escaped. */
export const withoutForbidden = (text: string) =>
  text.replace(/[^\t\n\r\x20-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu, "");

/** An element's markup. A string as `content` is text, and a list is the markup of its children. */
export function element(name: string, content: string | string[], attributes: Record<string, string> = {}): string {
  const pairs = Object.entries(attributes).map(([key, value]) => ` ${key}="${escapeHtml(value)}"`);
  const inside = typeof content === "string" ? escapeHtml(content) : `\n${content.join("\n")}\n`;
  return `<${name}${pairs.join("")}${inside ? `>${inside}</${name}>` : "/>"}`;
}

export const xmlDocument = (root: string) => withoutForbidden(`<?xml version="1.0" encoding="utf-8"?>\n${root}\n`);

export const textResponse = (body: string, mediaType: string) =>
  new Response(body, { headers: { "Content-Type": `${mediaType}; charset=utf-8` } });
