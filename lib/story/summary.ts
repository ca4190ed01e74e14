import { counted, formatDuration } from "./writingTime";

/** What the summary of a post says. docs/reading.md defines each figure. */
export interface Figures {
  days: number;
  sittings: number;
  keyboardMs: number;
  /** The rest are numbers of words. */
  kept: number;
  written: number;
  /** Pasted words that are neither of the next two, which count pasted quotations and pasted code. */
  pasted: number;
  quoted: number;
  code: number;
  imported: number;
}

/** Rounding never says "none" or "all" where that is not so. */
function share(part: number, whole: number): string {
  const percent = Math.round((100 * part) / whole);
  if (percent === 0) return "under 1%";
  return `${part < whole ? Math.min(99, percent) : 100}%`;
}

const isOneGo = ({ sittings, keyboardMs }: Figures) => sittings === 1 && keyboardMs < 1000;

function period({ days, sittings }: Figures): string {
  if (sittings === 1) return "in one sitting";
  return days === 1 ? `in ${sittings} sittings on one day` : `over ${counted(days, "day")} in ${sittings} sittings`;
}

const atKeyboard = ({ keyboardMs }: Figures) =>
  keyboardMs < 1000 ? "" : `${formatDuration(keyboardMs)} at the keyboard`;

const joined = (separator: string, ...parts: (string | false)[]) => parts.filter(Boolean).join(separator);

/** The sentence under a post's title. */
export function describeWriting(figures: Figures): string {
  const { kept, written, pasted, imported } = figures;
  const words = counted(kept, "word");
  if (imported === kept) return `Imported: ${words} of unknown age`;
  if (!imported && isOneGo(figures) && written === kept && (pasted === 0 || pasted === kept)) {
    return `${pasted ? "Pasted" : "Added"} in one go; ${words}`;
  }
  return joined(
    "; ",
    joined(", ", `${imported ? "Imported, then edited" : "Written"} ${period(figures)}`, atKeyboard(figures)),
    written > kept ? `${words} kept of ${written.toLocaleString("en")}` : words,
    imported > 0 && `${share(imported, kept)} of unknown age`,
    pasted > 0 ? `${share(pasted, kept)} pasted` : !imported && "nothing pasted",
  );
}

/** The short form, for lists. */
export function describeBriefly(figures: Figures): string {
  const { days, kept, pasted, imported, keyboardMs } = figures;
  const words = counted(kept, "word");
  if (imported) return `${words}, imported${imported < kept ? " and edited" : ""}`;
  if (isOneGo(figures)) return `${words}, ${pasted === kept ? "pasted" : "added"} in one go`;
  const time = joined(
    " ",
    words,
    keyboardMs >= 1000 && `in ${formatDuration(keyboardMs)}`,
    days > 1 && `over ${counted(days, "day")}`,
  );
  return joined(", ", time, pasted > 0 && `${share(pasted, kept)} pasted`);
}
