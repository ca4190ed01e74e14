import { randomUUID } from "node:crypto";
import { Agent } from "node:http";
import type { Person } from "@/e2e/support/person";
import { send } from "./requests";

const KEYSTROKES_PER_SAVE = 15;
const WORDS_PER_SAVE = 10_000;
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
  /** Each writer has a connection of their own, as browsers do. */
  private readonly agent = new Agent({ keepAlive: true });
  private typed = 0;
  private cursor: number;
  private length: number;
  private readonly unapplied: { from: number; to: number; keys: string }[] = [];

  constructor(
    readonly person: Person,
    readonly id: number,
    public version: number,
    private applied: string,
  ) {
    this.random = seeded(id);
    this.supply = prose(300, id + 1);
    this.cursor = this.length = applied.length;
  }

  /** Starts a draft that already has `words` words, each with a time of its own. */
  static async begin(person: Person, words: number): Promise<Typist> {
    const { id, version } = await person.api("POST", "/api/posts", {});
    const typist = new Typist(person, id, version, "");
    for (let left = words; left > 0; left -= WORDS_PER_SAVE) await typist.append(Math.min(left, WORDS_PER_SAVE));
    return typist;
  }

  /** Adds words at the end in one save. */
  private async append(words: number): Promise<void> {
    const pieces = prose(words, this.id + this.version).match(/\S+\s*/g) ?? [];
    const edits = pieces.map((insert, n) => {
      const from = (this.applied += insert).length - insert.length;
      return { from, to: from, insert, ago: (pieces.length - n) * 1500 };
    });
    this.version = await this.person.save(this.id, this.version, { title: `Draft ${this.id}`, edits });
    this.cursor = this.length = this.applied.length;
  }

  /** Worked out only when asked for, so that typing in a book costs the benchmark no more than typing in a note. */
  get text(): string {
    for (const { from, to, keys } of this.unapplied.splice(0)) {
      this.applied = this.applied.slice(0, from) + keys + this.applied.slice(to);
    }
    return this.applied;
  }

  /**
   * Three seconds of typing, key by key, now and then somewhere else in the text.
   * With `keepLength`, it first deletes as much as it types.
   */
  private type(keepLength: boolean) {
    if (this.random() < 0.2) this.cursor = Math.floor(this.random() * this.length);
    const from = this.cursor;
    const to = keepLength ? Math.min(this.length, from + KEYSTROKES_PER_SAVE) : from;
    const start = (this.typed += KEYSTROKES_PER_SAVE) % (this.supply.length - KEYSTROKES_PER_SAVE);
    const keys = this.supply.slice(start, start + KEYSTROKES_PER_SAVE);
    this.unapplied.push({ from, to, keys });
    this.length += keys.length - (to - from);
    this.cursor = from + keys.length;
    return [...keys].map((insert, n) => ({
      from: from + n,
      to: n === 0 ? to : from + n,
      insert,
      ago: (keys.length - n) * KEYSTROKE_MS,
    }));
  }

  /** Types for three seconds, or that many `times`, and sends the autosave. */
  async save(keepLength = false, times = 1): Promise<void> {
    const edits = Array.from({ length: times }, () => this.type(keepLength)).flat();
    const { siteUrl: origin, cookieHeader: cookie } = this.person;
    const body = JSON.stringify({ base: this.version++, key: randomUUID(), edits });
    const headers = { origin, cookie, "content-type": "application/json" };
    await send(`${origin}/api/posts/${this.id}/autosave`, { body, headers, agent: this.agent });
  }

  /** Whether the server holds exactly what was typed. */
  async isWhole(): Promise<boolean> {
    const { text, version } = await this.person.api("GET", `/api/posts/${this.id}/draft`);
    return text === this.text && version === this.version;
  }
}
