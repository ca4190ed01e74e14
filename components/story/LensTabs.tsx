import { withQuery } from "@/lib/paths";
import { DEFAULT_LENS, type Lens, LENSES } from "@/lib/story/lenses";

export function LensTabs({ path, current }: { path: string; current: Lens }) {
  return (
    <nav className="tabs" aria-label="Colour the words by">
      {Object.entries(LENSES).map(([lens, label]) => (
        <a
          key={lens}
          href={lens === DEFAULT_LENS ? path : withQuery(path, { lens })}
          aria-current={lens === current ? "page" : undefined}
        >
          {label}
        </a>
      ))}
    </nav>
  );
}
