/** How much of the writing of a post its readers see, in the words that the writer chooses by. */
export const DISCLOSURES = {
  plain: {
    label: "Plain",
    hint: "Just the text. Nothing about when or how you wrote it leaves the server.",
  },
  ages: {
    label: "Word ages",
    hint: "Readers see when each word was written, where you went back, what was pasted, and what you add after publishing. Deleted text stays private.",
  },
  replay: {
    label: "Full replay",
    hint: "Readers can also watch every edit up to publishing, including all the text you deleted.",
  },
} as const;

export type Disclosure = keyof typeof DISCLOSURES;
