/** The scripts that are written without spaces, as the inside of a character class. */
export const UNSPACED = ["Han", "Hiragana", "Katakana", "Thai", "Lao", "Khmer", "Myanmar", "Tibetan"]
  .map((script) => `\\p{sc=${script}}`)
  .join("");

/** What joins the character before it in one grapheme, as the inside of a character class. */
export const JOINING = "\\p{M}\\p{Emoji_Modifier}\\p{Grapheme_Extend}\\u200d";
