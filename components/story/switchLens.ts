import { panel, post, prose } from "./postPage";

let latest: HTMLAnchorElement | undefined;

/** Shows the post through a link's lens, with the reader's place and the panel as they were. Fails if it cannot. */
export async function switchLens(link: HTMLAnchorElement): Promise<void> {
  latest = link;
  const html = await (await fetch(link.href)).text();
  if (latest !== link) return;
  const next = new DOMParser().parseFromString(html, "text/html").querySelector<HTMLElement>(".post[data-lens]");
  const nextPanel = next?.querySelector<HTMLElement>(".story-panel");
  if (!next || !nextPanel || nextPanel.dataset.story !== panel.dataset.story) throw new Error("The post has changed.");

  const [{ scrollY }, { scrollTop }] = [window, panel];
  const wasInPanel = panel.contains(link);
  post.dataset.lens = next.dataset.lens;
  prose().replaceWith(next.querySelector(":scope > .prose")!);
  post.querySelector(".story-key")!.replaceChildren(...next.querySelector(".story-key")!.childNodes);
  panel.replaceChildren(...nextPanel.childNodes);
  panel.scrollTop = scrollTop;
  scrollTo({ top: scrollY, behavior: "instant" });
  if (wasInPanel) panel.querySelector<HTMLElement>("[aria-current]")!.focus({ preventScroll: true });

  const address = new URL(location.href);
  const lens = new URL(link.href).searchParams.get("lens");
  if (lens) address.searchParams.set("lens", lens);
  else address.searchParams.delete("lens");
  history.replaceState(history.state, "", address);
}
