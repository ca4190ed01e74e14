import "../post/prose.css";

interface BlogStyleProps {
  name: string;
  /** Styles only the element with `data-style={name}`, and leaves the rest of the page alone. */
  confined?: boolean;
}

/** Dresses the page in a blog's style. React moves the link into the head. */
export function BlogStyle({ name, confined = false }: BlogStyleProps) {
  const href = `/styles/${encodeURIComponent(name)}.css${confined ? "?confined" : ""}`;
  return <link rel="stylesheet" href={href} precedence="blog" />;
}
