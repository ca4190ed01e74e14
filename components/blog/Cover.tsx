import { imageAttributes } from "@/lib/server/images/attributes";
import type { Cover as CoverPicture } from "@/lib/server/posts/cover";
import "./blog.css";

/** A post's cover picture. `isLazy` is for one that is likely to start below the screen. */
export async function Cover({ cover, isLazy }: { cover: CoverPicture; isLazy?: boolean }) {
  const { srcset, ...size } = (await imageAttributes(cover.src))(cover.src);
  const loading = isLazy ? "lazy" : undefined;
  return (
    <img
      className="cover u-featured"
      src={cover.src}
      alt={cover.description}
      srcSet={srcset}
      loading={loading}
      {...size}
    />
  );
}
