import { encode, wrap } from "nodemailer/lib/qp";

/** A part of a mail with a gap for what differs by reader. */
export interface Template {
  /** Ends with a line break. */
  start: string;
  end(unsubscribeUrl: string): string;
}

const withCrLf = (text: string) => text.replace(/\r?\n/g, "\r\n");
const quoted = (text: string) => wrap(encode(withCrLf(text)), 76);
const base64 = (text: string) => Buffer.from(withCrLf(text)).toString("base64").replace(/.{76}/g, "$&\r\n");

/**
 * Makes a template into whole MIME parts. The long start is encoded once, and not for each of thousands of readers.
 * Text in other scripts than Latin is far shorter in base64.
 */
export function mimePart(
  type: "text/plain" | "text/html",
  { start, end }: Template,
): (unsubscribeUrl: string) => string {
  const headers = (encoding: string) =>
    `Content-Type: ${type}; charset=utf-8\r\nContent-Transfer-Encoding: ${encoding}\r\n\r\n`;
  const quotedStart = quoted(start);
  if (quotedStart.length > 1.4 * Buffer.byteLength(start)) return (url) => headers("base64") + base64(start + end(url));
  return (url) => headers("quoted-printable") + quotedStart + quoted(end(url));
}
