import "../post/prose.css";
import { stylePath } from "@/lib/paths";

interface BlogStyleProps {
  name: string;
  /** Styles only the element with `data-style={name}`, and leaves the rest of the page alone. */
  confined?: boolean;
}

/** Dresses the page in a blog's style. React moves the link into the head. */
export function BlogStyle({ name, confined = false }: BlogStyleProps) {
  const href = stylePath(name, confined);
  return <link rel="stylesheet" href={href} precedence="blog" />;
}
