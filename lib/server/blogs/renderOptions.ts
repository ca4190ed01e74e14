import type { RenderOptions } from "@/lib/markdown";

interface Settings {
  language: string;
  typography?: boolean;
  nofollow?: boolean;
}

/** How a blog's posts are rendered wherever they appear: page, feed, mail, excerpt and search. */
export const renderOptionsOf = ({ language, typography, nofollow }: Settings): RenderOptions => ({
  typography: typography ? language : undefined,
  nofollow,
});
