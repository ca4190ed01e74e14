import { type Direction, wordingAttributes } from "@/lib/language";
import { escapeHtml } from "@/lib/markdown/html";

export interface Link {
  label: string;
  url: string;
}

/** Every string is plain text, and every address is absolute. */
export interface PlainMail {
  subject: string;
  /** What happened, or what was asked for. */
  intro: string;
  /** The one thing to do. */
  action?: Link;
  /** Someone's words, such as a comment. */
  quote?: string;
  /** Small print, a paragraph each. */
  notes?: string[];
  /** Pass its address to `queueMail` as `unsubscribeUrl` too. */
  unsubscribe?: Link;
  /** The language that was given to `translator` for these words. The default is English. */
  language?: string;
}

export const SANS = "-apple-system,'Segoe UI',Roboto,Helvetica,Arial,sans-serif";
const SERIF = "Charter,Georgia,'Times New Roman',serif";
const SMALL_PRINT = `margin:0 0 8px;font:14px/1.5 ${SANS};color:#6b665e`;

/** Styles are inline, since some mail programs drop a style sheet. This one only adds the dark colours. */
const DARK =
  "@media(prefers-color-scheme:dark){body,.page{background:#1b1a18!important;color:#e6e2da!important}" +
  ".quiet{color:#a8a297!important}.page a{color:inherit!important}.page pre,.page code{background:#2a2825!important}" +
  ".page a.button{background:#e6e2da!important;color:#1b1a18!important}}";

/** Opens the page around any mail's HTML: one column, light or dark, that fetches nothing. */
export function mailPageStart(subject: string, { lang, dir }: { lang: string; dir: Direction }): string {
  const attributes = `lang="${escapeHtml(lang)}" dir="${dir}"`;
  return `<!doctype html>
<html ${attributes}><head><meta charset="utf-8"><meta name="viewport" content="width=device-width,initial-scale=1">
<meta name="color-scheme" content="light dark"><title>${escapeHtml(subject)}</title><style>${DARK}</style></head>
<body style="margin:0;background:#fff"><div class="page" ${attributes} style="max-width:600px;margin:0 auto;padding:28px 20px;background:#fff;color:#22201d;font:18px/1.6 ${SERIF};overflow-wrap:break-word">`;
}

export const mailPageEnd = "\n</div></body></html>\n";

/** The side is named, since many mail programs know no `border-inline-start`. */
export const quoteStyle = (dir: Direction) =>
  `margin:1em 0;padding:0 16px;border-${dir === "rtl" ? "right" : "left"}:3px solid #b9b3a8`;

export const linkHtml = ({ label, url }: Link) =>
  `<a href="${escapeHtml(url)}" style="color:inherit">${escapeHtml(label)}</a>`;

export const buttonHtml = ({ label, url }: Link) =>
  `<p style="margin:24px 0"><a class="button" href="${escapeHtml(url)}" style="display:inline-block;padding:11px 20px;border-radius:6px;background:#22201d;color:#fff;font:600 16px/1.3 ${SANS};text-decoration:none">${escapeHtml(label)}</a></p>`;

export const smallPrintHtml = (html: string) => `<p class="quiet" style="${SMALL_PRINT}">${html}</p>`;

export const linkText = ({ label, url }: Link) => `${label}:\n${url}`;

/** Whether a mail program would make a link of something in the text. */
const holdsAddress = (text: string) => /:\/\/|www\./i.test(text);

function plainText({ intro, action, quote, notes = [], unsubscribe }: PlainMail): string {
  const lead = [intro, quote?.replace(/^/gm, "> ")].filter(Boolean).join("\n\n");
  const link = action && linkText(action);
  // The first address must be the one to open, whatever a title or a comment holds.
  const opening = holdsAddress(lead) ? [link, lead] : [lead, link];
  return `${[...opening, ...notes, unsubscribe && linkText(unsubscribe)].filter(Boolean).join("\n\n")}\n`;
}

/** A short mail in the site's plain layout, as text and as HTML. */
export function plainMail(mail: PlainMail) {
  const { subject, intro, action, quote, notes = [], unsubscribe, language = "en" } = mail;
  const wording = wordingAttributes(language);
  const parts = [
    `<p style="margin:0 0 16px">${escapeHtml(intro)}</p>`,
    quote &&
      `<blockquote dir="auto" style="${quoteStyle(wording.dir)}">${escapeHtml(quote).replaceAll("\n", "<br>")}</blockquote>`,
    action && buttonHtml(action),
    ...notes.map((note) => smallPrintHtml(escapeHtml(note))),
    unsubscribe && smallPrintHtml(linkHtml(unsubscribe)),
  ];
  return {
    subject,
    text: plainText(mail),
    html: [mailPageStart(subject, wording), ...parts].filter(Boolean).join("\n") + mailPageEnd,
  };
}
