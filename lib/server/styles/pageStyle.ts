import { firstLens, type Lens } from "@/lib/story/lenses";
import { lookUpOnce } from "../http/rendering";
import { withPaper } from "./sheet";
import { findStyle } from "./styles";

/** A longer sheet is worth a request of its own, which the browser then keeps. */
const MAX_INLINE_LENGTH = 20_000;

/** An address in a sheet may be relative to the sheet's own, and `<` might end the element. */
const NEEDS_OWN_FILE = /@import|url\((?!\s*["']?data:)|image-set\(|<[/!]/i;

interface PageStyle {
  /** The sheet, if it can stand in the page itself. */
  inline?: string;
  firstLens: Lens;
}

/** What a blog's pages need of its style. */
export const pageStyle = (name: string) =>
  lookUpOnce(`style ${name}`, async (): Promise<PageStyle> => {
    const css = (await findStyle(name)) ?? "";
    const fits = css.length <= MAX_INLINE_LENGTH && !NEEDS_OWN_FILE.test(css);
    return { inline: fits ? withPaper(css) : undefined, firstLens: firstLens(css) };
  });
