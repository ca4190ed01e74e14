import "./blog.css";

interface PageLink {
  href: string;
  label: string;
}

interface PagerProps {
  label: string;
  previous?: PageLink | false;
  next?: PageLink | false;
}

export function Pager({ label, previous, next }: PagerProps) {
  if (!previous && !next) return null;
  return (
    <nav className="pager" aria-label={label}>
      {previous && (
        <a href={previous.href} rel="prev">
          {previous.label}
        </a>
      )}
      {next && (
        <a href={next.href} rel="next">
          {next.label}
        </a>
      )}
    </nav>
  );
}
