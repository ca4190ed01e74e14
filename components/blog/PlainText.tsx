import { linkify } from "@/lib/linkify";

interface Props {
  text: string;
  nofollow: boolean;
  className?: string;
}

/** A writer's few lines as a paragraph, with their line breaks, and with web addresses as links. */
export function PlainText({ text, nofollow, className = "" }: Props) {
  return (
    <p className={`plain-text ${className}`} dir="auto">
      {linkify(text).map(({ text: piece, href }, index) =>
        href ? (
          <a key={index} href={href} rel={nofollow ? "nofollow ugc" : undefined}>
            {piece}
          </a>
        ) : (
          piece
        ),
      )}
    </p>
  );
}
