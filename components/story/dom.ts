type Tags = HTMLElementTagNameMap;

/** Makes an element. Strings among the children stay text. */
export function element<Tag extends keyof Tags>(
  tag: Tag,
  attributes: Record<string, string> = {},
  ...children: (Node | string)[]
): Tags[Tag] {
  const made = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) made.setAttribute(name, value);
  made.append(...children);
  return made;
}

export function button(label: string, className: string, onClick: () => void): HTMLButtonElement {
  const made = element("button", { type: "button", class: className }, label);
  made.addEventListener("click", onClick);
  return made;
}

/** Adds the rules of a part that is loaded on demand. */
export const addStyles = (css: string) => document.head.append(element("style", {}, css));

export const wantsStillness = () => matchMedia("(prefers-reduced-motion: reduce)").matches;
