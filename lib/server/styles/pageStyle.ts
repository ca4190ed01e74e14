import { firstLens, type Lens } from "@/lib/story/lenses";
import { lookUpOnce } from "../http/rendering";
import { compact, withPaper } from "./sheet";
import { DEFAULT_STYLE, findStyle } from "./styles";

/** A webmaster may replace the default. A longer sheet is worth a request of its own, which the browser then keeps. */
const MAX_INLINE_LENGTH = 20_000;

/** An address in a sheet may be relative to the sheet's own, and `<` might end the element. */
const NEEDS_OWN_FILE = /@import|url\((?!\s*["']?data:)|image-set\(|<[/!]/i;

interface PageStyle {
  /** The default sheet, if it can stand in the page itself. One that a writer chose is linked. */
  inline?: string;
  firstLens: Lens;
}

/** What a blog's pages need of its style. */
export const pageStyle = (name: string) =>
  lookUpOnce(`style ${name}`, async (): Promise<PageStyle> => {
    const css = (await findStyle(name)) ?? "";
    const fits = name === DEFAULT_STYLE && css.length <= MAX_INLINE_LENGTH && !NEEDS_OWN_FILE.test(css);
    return { inline: fits ? compact(withPaper(css)) : undefined, firstLens: firstLens(css) };
  });
