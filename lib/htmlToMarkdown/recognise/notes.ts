// A footnote is a link that reads like a number, to a block further down that starts at the place it names. That covers
// Pandoc, GitHub, Wikipedia, Ghost, Substack, Medium, WordPress, Word and a Google Doc saved as a page.
import {
  type Element,
  element,
  findInside,
  fragmentOf,
  hasClass,
  isElement,
  type Node,
  removeInside,
  replaceInside,
  textOf,
} from "../tree";

const MARK_TEXT = /^[[(]?(?:(?:note |nb |n )?\d{1,4}(?::\d+)?|[a-z]|[ivx]{1,5}|[*†‡§]{1,3}|[⁰¹²³⁴-⁹]{1,3})[\])]?$/i;
const NOTE_NAME = /note|(?:^|[^a-z])(?:fn|ftn|ftnt|edn)/i;
const BACK_CLASS = /backref|backlink|footnote-(?:back|return|number)|reversefootnote|fn-return/;
const NOTE_BLOCK = /^(?:li|p|div|aside|dd|tr)$/;

const namesOf = ({ attributes: { id, name } }: Element) => [id, name].filter((each) => each !== undefined);
const isBlank = (node: Node) => !isElement(node) && !node.trim();
const startOf = ({ children }: Element) => children.find((child) => !isBlank(child));

interface Survey {
  parents: Map<Element, Element>;
  /** The links that could be marks, and for each the element further down that it leads to. */
  targets: Map<Element, Element>;
}

function survey(root: Element): Survey {
  const parents = new Map<Element, Element>();
  const targets = new Map<Element, Element>();
  const waiting = new Map<string, Element[]>();
  function visit(each: Element, parent: Element): void {
    parents.set(each, parent);
    for (const name of namesOf(each)) {
      for (const link of waiting.get(name) ?? []) targets.set(link, each);
      waiting.delete(name);
    }
    const fragment = fragmentOf(each);
    const text = fragment ? textOf(each).trim() : "";
    const { class: names, role, rel } = each.attributes;
    const isMarked = () =>
      parent.tag === "sup" ||
      /^[[⁰¹²³⁴-⁹]/.test(text) ||
      NOTE_NAME.test(`${fragment} ${names} ${role} ${rel}`) ||
      findInside(each, ({ tag }) => tag === "sup");
    if (fragment && MARK_TEXT.test(text) && isMarked()) {
      if (!waiting.has(fragment)) waiting.set(fragment, []);
      waiting.get(fragment)!.push(each);
    }
    for (const child of each.children) if (isElement(child)) visit(child, each);
  }
  for (const child of root.children) if (isElement(child)) visit(child, root);
  return { parents, targets };
}

/** The block that starts with `target`. A paragraph's own wrapper holds the note's further paragraphs. */
function noteAt(target: Element, { parents }: Survey, counts: Map<Element, number>): Element | undefined {
  let note: Element | undefined;
  for (let each = target; !note || note.tag === "p";) {
    if (NOTE_BLOCK.test(each.tag)) note = each;
    const parent = parents.get(each);
    const isWrapper =
      !note || parent?.tag === "li" || NOTE_NAME.test(`${parent?.attributes.id} ${parent?.attributes.class}`);
    if (!parent || startOf(parent) !== each || counts.get(parent) !== 1 || !isWrapper) break;
    each = parent;
  }
  return note;
}

/** Takes out the links back to the marks, and the number that the note repeats. */
function tidy(note: Element, markNames: Set<string>, number: string): Node[] {
  const isBack = (each: Element) =>
    hasClass(each, BACK_CLASS) ||
    each.attributes.role === "doc-backlink" ||
    (each.tag === "a" && (markNames.has(fragmentOf(each) ?? "") || /^[↩↑⤴^]\ufe0e?\ufe0f?$/.test(textOf(each).trim())));
  removeInside(
    note,
    (each) => (isBack(each) && textOf(each).trim().length < 30) || hasClass(each, /^mw-cite-backlink$/),
  );
  let first: Element = note;
  for (let start = startOf(first); start && isElement(start); start = startOf(first)) first = start;
  const at = first.children.findIndex((child) => !isBlank(child));
  const text = first.children[at];
  const repeated = new RegExp(
    `^\\s*(?:\\[${number}\\]|${number}[.)](?=\\s)${first.tag === "sup" || first.tag === "a" ? `|${number}$` : ""})`,
  );
  if (typeof text === "string" && note.tag !== "li") first.children[at] = text.replace(repeated, "");
  return note.children;
}

/** Turns marks into `#note-mark`s, numbered by first use from `first`. Takes their notes out, and gives them in order. */
export function takeNotes(root: Element, first: number): Element[] {
  const found = survey(root);
  const { parents, targets } = found;
  const counts = new Map<Element, number>();
  for (const target of new Set(targets.values()))
    for (let each = parents.get(target); each; each = parents.get(each)) counts.set(each, (counts.get(each) ?? 0) + 1);
  const markNames = new Set(
    [...targets.keys()].flatMap((link) => [
      ...namesOf(link),
      ...(parents.get(link)!.tag === "sup" ? namesOf(parents.get(link)!) : []),
    ]),
  );
  const notes = new Map<Element, Element>();
  function markFor(block: Element, content: () => Node[]): Node[] {
    if (!notes.has(block)) notes.set(block, element("#note", content(), { label: String(first + notes.size) }));
    return [element("#note-mark", [], notes.get(block)!.attributes)];
  }
  const change = (each: Element): Node[] | undefined => {
    // Tufte's style puts a note where its mark would be.
    if (hasClass(each, /^margin-toggle$/)) return [];
    if (each.tag === "span" && hasClass(each, /^(?:sidenote|marginnote)$/)) return markFor(each, () => each.children);
    // The brackets around a mark may stand outside its link.
    const link =
      (each.tag === "sup" && MARK_TEXT.test(textOf(each).trim()) && findInside(each, (inner) => targets.has(inner))) ||
      each;
    const block = targets.has(link) ? noteAt(targets.get(link)!, found, counts) : undefined;
    return block && markFor(block, () => tidy(block, markNames, textOf(link).replace(/\W/g, "")));
  };
  replaceInside(root, change);
  for (const note of notes.values()) replaceInside(note, change);
  if (notes.size > 0) for (const each of [root, ...notes.values()]) dropNotes(each, notes);
  return [...notes.values()];
}

const isRuleOrHeading = (node: Node) => isBlank(node) || (isElement(node) && /^h[r1-6]$/.test(node.tag));

/** Removes the notes, with the lists, rules and headings that served only them. Says whether that left `parent` empty. */
function dropNotes(parent: Element, notes: Map<Element, Element>): boolean {
  const kept: Node[] = [];
  let hadNotes = false;
  for (const child of parent.children) {
    if (isElement(child) && (notes.has(child) || dropNotes(child, notes))) {
      hadNotes = true;
      while (kept.length > 0 && (isBlank(kept.at(-1)!) || (kept.at(-1) as Element).tag === "hr")) kept.pop();
    } else kept.push(child);
  }
  parent.children = kept;
  return hadNotes && kept.every(isRuleOrHeading);
}
