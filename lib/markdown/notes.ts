// Footnotes: `[^label]` in the text is a mark, and `[^label]: …` anywhere in the post is its note.
import type { Env, MarkdownIt, StateBlock, StateInline, Token } from "markdown-it";
import { NOTE_MARK } from "./syntax";
import { hiding, setOffsetAfter } from "./tokens";

/** A note's further lines are indented by this much. */
const INDENT = 4;

const labelsOf = (state: { env: Env }) => state.env.noteLabels as Set<string>;

function markAt(state: StateBlock | StateInline, offset: number) {
  NOTE_MARK.lastIndex = offset;
  const match = NOTE_MARK.exec(state.src);
  return match && { markup: match[0], label: state.md.utils.normalizeReference(match[1]!) };
}

function readNote(state: StateBlock, line: number, endLine: number, silent: boolean): boolean {
  const start = state.bMarks[line]! + state.tShift[line]!;
  const mark = state.sCount[line]! - state.blkIndent < INDENT && markAt(state, start);
  if (!mark || state.src[start + mark.markup.length] !== ":") return false;
  if (silent) return true;
  labelsOf(state).add(mark.label);
  Object.assign(state.push("note_open", "li", 1), { info: mark.label, map: [line, line + 1] }, hiding(mark.markup));

  // As markdown-it does for a quote: the line is made to start after the colon, and is put back afterwards.
  const { bMarks, tShift, sCount, blkIndent, tight } = state;
  const before = [bMarks[line]!, tShift[line]!, sCount[line]!] as const;
  state.blkIndent += INDENT;
  [bMarks[line], tShift[line], sCount[line]] = [state.skipSpaces(start + mark.markup.length + 1), 0, state.blkIndent];
  state.md.block.tokenize(state, line, endLine);
  [bMarks[line], tShift[line], sCount[line]] = before;
  Object.assign(state, { blkIndent, tight });
  state.push("note_close", "li", -1);
  return true;
}

/** A mark that has no note stays text. So does one inside a link, as links cannot nest. */
function readMark(state: StateInline, isLookahead: boolean): boolean {
  const mark = !isLookahead && state.linkLevel === 0 && markAt(state, state.pos);
  if (!mark || !labelsOf(state).has(mark.label) || state.pos + mark.markup.length > state.posMax) return false;
  state.pos += mark.markup.length;
  const token = Object.assign(state.push("note_mark", "sup", 0), { info: mark.label, markup: mark.markup });
  setOffsetAfter(token, state.pos);
  return true;
}

export function withNotes(markdown: MarkdownIt): void {
  markdown.block.ruler.before("reference", "note", readNote, { alt: ["paragraph", "reference", "blockquote"] });
  markdown.inline.ruler.before("link", "note_mark", readMark);
}

/** The text of a post, or of one of its notes. */
export interface Flow {
  tokens: Token[];
  marks: Token[];
}

export interface Note extends Flow {
  /** Its `note_open` token, whose `info` is the label. */
  opening: Token;
}

/** Takes the notes out from among a post's blocks. */
export function separateNotes(tokens: Token[]): { body: Flow; notes: Note[] } {
  const body: Flow = { tokens: [], marks: [] };
  const [notes, open]: [Note[], Flow[]] = [[], [body]];
  for (const token of tokens) {
    if (token.type === "note_open") {
      notes.push({ opening: token, tokens: [], marks: [] });
      open.push(notes.at(-1)!);
    } else if (token.type === "note_close") open.pop();
    else {
      open.at(-1)!.tokens.push(token);
      for (const child of token.children ?? []) if (child.type === "note_mark") open.at(-1)!.marks.push(child);
    }
  }
  return { body, notes };
}

export interface Numbering {
  /** The notes in the order in which they are shown, each with its number and how many marks lead to it. */
  notes: Map<Note, { number: number; uses: number }>;
  /** For each mark, its note's number, and which use of that note it is, from 1. */
  marks: Map<Token, { number: number; use: number }>;
}

/** Numbers notes by their first use. Those never used, or with a label that is taken, come last: no text is lost. */
export function numberNotes(bodyMarks: Token[], notes: Note[]): Numbering {
  const byLabel = new Map(notes.toReversed().map((note) => [note.opening.info, note]));
  const numbering: Numbering = { notes: new Map(), marks: new Map() };
  const waiting = [...bodyMarks];
  function add(note: Note) {
    if (!numbering.notes.has(note)) {
      numbering.notes.set(note, { number: numbering.notes.size + 1, uses: 0 });
      for (const mark of note.marks) waiting.push(mark);
    }
    return numbering.notes.get(note)!;
  }
  function numberWaiting(): void {
    for (const mark of waiting) {
      const note = byLabel.get(mark.info);
      const entry = note && add(note);
      if (entry) numbering.marks.set(mark, { number: entry.number, use: ++entry.uses });
    }
    waiting.length = 0;
  }
  numberWaiting();
  for (const note of notes) {
    add(note);
    numberWaiting();
  }
  return numbering;
}
