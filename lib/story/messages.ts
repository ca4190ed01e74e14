// The sentences about the writing of a post are under "story" in lib/language/.
import { type Messages, storyTranslator } from "../language";

export { storyTranslator };

/** Gives the sentence of a key, such as "lenses.order", with its placeholders filled in. */
export type Say = ReturnType<typeof storyTranslator>;

/** What the scripts say. The page hands these over, so that no script needs a library for them. */
export type BrowserMessages = Record<keyof Messages["story"]["browser"] | "locale", string>;
