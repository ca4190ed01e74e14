import type { Translator } from "@/lib/language";
import { Pager } from "../blog/Pager";

interface CommentPagerProps {
  t: Translator;
  page: number;
  pages: number;
  pathOf(page: number): string;
}

export function CommentPager({ t, page, pages, pathOf }: CommentPagerProps) {
  return (
    <Pager
      label={t("comments.more")}
      previous={page > 1 && { label: t("comments.earlier"), href: pathOf(page - 1) }}
      next={page < pages && { label: t("comments.later"), href: pathOf(page + 1) }}
    />
  );
}
