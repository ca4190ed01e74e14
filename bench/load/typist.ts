import { randomUUID } from "node:crypto";
import type { Person } from "@/e2e/support/person";

const KEYSTROKES_PER_SAVE = 15;
const KEYSTROKE_MS = 200;
const SYLLABLES = "ba con de er for gra hi in ja ker lo men no or pre qui ran sta tion un ve wa the ly ing ed".split(
  " ",
);

/** A seeded source of numbers in [0, 1). */
export function seeded(seed: number): () => number {
  let state = seed * 7919 + 1;
  return () => (state = (state * 48271) % 0x7fffffff) / 0x7fffffff;
}

/** Made-up prose with a large vocabulary, so that it compresses no better than English. */
export function prose(words: number, seed: number): string {
  const random = seeded(seed);
  const syllable = () => SYLLABLES[Math.floor(random() * SYLLABLES.length)];
  const word = () => Array.from({ length: 1 + Math.floor(random() * 3) }, syllable).join("");
  return Array.from({ length: words }, (_, n) => word() + (n % 75 === 74 ? ".\n\n" : n % 15 === 14 ? ". " : " ")).join(
    "",
  );
}

/** Someone at work on one draft, who knows what its text must be. */
export class Typist {
  private readonly random: () => number;
  private readonly supply: string;
  private typed = 0;
  private cursor: number;

  private constructor(
    readonly person: Person,
    readonly id: number,
    public version: number,
    public text: string,
  ) {
    this.random = seeded(id);
    this.supply = prose(3000, id + 1);
    this.cursor = text.length;
  }

  /** Starts a draft that already has `words` words, each with a time of its own. */
  static async begin(person: Person, words: number): Promise<Typist> {
    const { id, version } = await person.api("POST", "/api/posts", {});
    return new Typist(person, id, version, "").append(words);
  }

  /** Adds words at the end in one save. */
  async append(words: number): Promise<this> {
    const pieces = prose(words, this.id + this.version).match(/\S+\s*/g) ?? [];
    const edits = pieces.map((insert, n) => {
      const from = (this.text += insert).length - insert.length;
      return { from, to: from, insert, ago: (pieces.length - n) * 1500 };
    });
    this.version = await this.person.save(this.id, this.version, { title: `Draft ${this.id}`, edits });
    this.cursor = this.text.length;
    return this;
  }

  get path(): string {
    return `/api/posts/${this.id}/autosave`;
  }

  /**
   * The body of the next autosave: three seconds of typing, key by key, now and then somewhere else in the text.
   * With `keepLength`, it first deletes as much as it types.
   */
  nextSave(keepLength = false): string {
    if (this.random() < 0.2) this.cursor = this.text.indexOf(" ", Math.floor(this.random() * this.text.length)) + 1;
    const from = this.cursor;
    const to = keepLength ? Math.min(this.text.length, from + KEYSTROKES_PER_SAVE) : from;
    const start = (this.typed += KEYSTROKES_PER_SAVE) % (this.supply.length - KEYSTROKES_PER_SAVE);
    const keys = this.supply.slice(start, start + KEYSTROKES_PER_SAVE);
    const edits = [...keys].map((insert, n) => ({
      from: from + n,
      to: n === 0 ? to : from + n,
      insert,
      ago: (keys.length - n) * KEYSTROKE_MS,
    }));
    this.text = this.text.slice(0, from) + keys + this.text.slice(to);
    this.cursor = from + keys.length;
    return JSON.stringify({ base: this.version++, key: randomUUID(), edits });
  }

  /** Whether the server holds exactly what was typed. */
  async isWhole(): Promise<boolean> {
    const { text, version } = await this.person.api("GET", `/api/posts/${this.id}/draft`);
    return text === this.text && version === this.version;
  }
}
