const htmlOf = new WeakMap<Element, string>();

/** Makes the children of `parent` these blocks, each of which is one element. Those that are the same stay in place. */
export function patch(parent: Element, blocks: readonly string[]): void {
  const old = [...parent.children];
  const isSame = (element?: Element, html?: string) => element && htmlOf.get(element) === html;
  // Blocks are added and removed at one place, and recoloured anywhere. Before it they pair up from the start, after it from the end.
  const growth = blocks.length - old.length;
  const most = Math.min(old.length, blocks.length);
  let [place, best, score] = [0, 0, 0];
  for (let index = 0; growth !== 0 && index < most; index++) {
    if (isSame(old[index], blocks[index])) score++;
    if (isSame(old.at(index - most), blocks.at(index - most))) score--;
    if (score > best) [place, best] = [index + 1, score];
  }
  const template = document.createElement("template");
  function build(html: string): Element {
    template.innerHTML = html;
    const element = template.content.firstElementChild!;
    htmlOf.set(element, html);
    return element;
  }
  const added = blocks.slice(place, place + Math.max(0, growth)).map(build);
  for (const element of old.slice(place, place - Math.min(0, growth))) element.remove();
  for (const element of added) parent.insertBefore(element, old[place] ?? null);
  (growth === 0 ? old : [...parent.children]).forEach((element, index) => {
    if (isSame(element, blocks[index])) return;
    const fresh = build(blocks[index]!);
    if (!fresh.cloneNode().isEqualNode(element.cloneNode())) return element.replaceWith(fresh);
    // Refilling a block is cheaper than replacing it, which makes the browser restyle all its siblings.
    element.replaceChildren(...fresh.childNodes);
    htmlOf.set(element, blocks[index]!);
  });
}
