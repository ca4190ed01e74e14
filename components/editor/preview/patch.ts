/** The browser skips the pages that are out of sight (preview.css), so a long post costs a key no more than a short one. */
const BLOCKS_PER_PAGE = 24;

const htmlOf = new WeakMap<Element, string>();
const isSame = (element?: Element, html?: string) => element && htmlOf.get(element) === html;

export const blocksIn = (pages: Element): Element[] => [...pages.children].flatMap((page) => [...page.children]);

function build(html: string): Element {
  const template = document.createElement("template");
  template.innerHTML = html;
  const element = template.content.firstElementChild!;
  htmlOf.set(element, html);
  return element;
}

function newPage(blocks: Element[]): Element {
  const page = document.createElement("div");
  page.className = "prose";
  page.append(...blocks);
  return page;
}

/** Blocks are added and removed at one place, and recoloured anywhere. Before it they pair up from the start, after it from the end. */
function placeOfGrowth(old: readonly Element[], blocks: readonly string[]): number {
  const most = Math.min(old.length, blocks.length);
  let [place, best, score] = [0, 0, 0];
  for (let index = 0; index < most; index++) {
    if (isSame(old[index], blocks[index])) score++;
    if (isSame(old.at(index - most), blocks.at(index - most))) score--;
    if (score > best) [place, best] = [index + 1, score];
  }
  return place;
}

function resize(pages: Element, blocks: readonly string[]): void {
  const old = blocksIn(pages);
  const growth = blocks.length - old.length;
  if (growth === 0) return;
  const place = placeOfGrowth(old, blocks);
  for (const element of old.slice(place, place - Math.min(0, growth))) element.remove();
  const page = old[place]?.parentElement ?? pages.lastElementChild ?? pages.appendChild(newPage([]));
  for (const html of blocks.slice(place, place + Math.max(0, growth)))
    page.insertBefore(build(html), old[place] ?? null);

  if (page.childElementCount > 2 * BLOCKS_PER_PAGE) {
    const all = [...page.children];
    for (let from = 0; from < all.length; from += BLOCKS_PER_PAGE)
      page.before(newPage(all.slice(from, from + BLOCKS_PER_PAGE)));
  }
  for (const empty of pages.querySelectorAll(":scope > :empty")) empty.remove();
}

/** Makes `pages` hold these blocks, each of which is one element. Those that are the same stay in place. */
export function patch(pages: Element, blocks: readonly string[]): void {
  resize(pages, blocks);
  blocksIn(pages).forEach((element, index) => {
    if (!isSame(element, blocks[index])) element.replaceWith(build(blocks[index]!));
  });
}
