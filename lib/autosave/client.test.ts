import fc from "fast-check";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { Refusal } from "../refusal";
import { applyEdits, EMPTY_CHECKPOINT, wordsOf } from "../wordAge";
import { Autosave } from "./client";
import { applyAll, ropeOf } from "./edits";
import { systemClock } from "./ports";

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

/** The autosave route's rules, in memory. */
class Server {
  checkpoint = EMPTY_CHECKPOINT;
  version = 0;
  title = "";
  answers = new Map();

  get draft() {
    return { version: this.version, title: this.title, text: this.checkpoint.body.toString() };
  }

  get born() {
    const aged = this.checkpoint.body.slice();
    return Object.fromEntries(wordsOf(aged).map(({ start, end, bornAt }) => [aged.text.slice(start, end), bornAt]));
  }

  save({ base, key, title = this.title, edits }) {
    if (this.answers.has(key)) return this.answers.get(key);
    if (base !== this.version) throw new Refusal(409, "conflict", "Stale.");
    this.checkpoint = applyEdits(
      this.checkpoint,
      edits.map((edit) => ({ ...edit, at: Date.now() - edit.ago })),
    ).checkpoint;
    this.title = title;
    return this.answers.set(key, { version: ++this.version }).get(key);
  }
}

/** `left` is what an earlier tab kept in the browser. */
function openTab(server, left = null) {
  const tab = { text: ropeOf(server.draft.text), network: "up", kept: null, tries: [] };
  async function over(act) {
    tab.tries.push(Date.now());
    if (tab.network === "down") throw new Error("No network.");
    const answer = act();
    if (tab.network === "deaf") throw new Error("No answer.");
    return answer;
  }
  tab.client = new Autosave(server.draft, {
    clock: { ...systemClock, now: () => Date.now() },
    transport: {
      save: (request) => over(() => server.save(request)),
      load: (since) => over(() => (since === server.version ? null : server.draft)),
    },
    store: {
      keep: async (outbox) => void (tab.kept = structuredClone(outbox)),
      findLeft: async () => left && { outbox: left, forget: async () => void (left = null) },
    },
    screen: { show: ({ changes }) => (tab.text = changes.apply(tab.text)), ready: async () => {} },
    onStatus() {},
  });
  tab.edit = (from, to, insert) => {
    const edits = [{ from, to, insert, at: Date.now() }];
    tab.text = applyAll(tab.text, edits);
    tab.client.edit(edits);
  };
  return tab;
}

test("retries back off, up to half a minute", async () => {
  const tab = Object.assign(openTab(new Server()), { network: "down" });
  tab.edit(0, 0, "word");
  await vi.advanceTimersByTimeAsync(110_000);
  expect(tab.tries.slice(1).map((at, index) => (at - tab.tries[index]) / 1000)).toEqual([3, 6, 12, 24, 30, 30]);
  expect(tab.client.status).toEqual({ state: "offline", keptOn: "device" });
});

test('"saved" waits for the answer, and a save whose answer was lost is applied once', async () => {
  const server = new Server();
  const tab = Object.assign(openTab(server), { network: "deaf" });
  tab.edit(0, 0, "a");
  await tab.client.flush();
  expect([server.draft.text, tab.client.status.state]).toEqual(["a", "offline"]);
  tab.edit(1, 1, "b");
  tab.network = "up";
  await tab.client.flush();
  expect([server.draft.text, tab.client.status.state, tab.kept]).toEqual(["ab", "saved", null]);
});

test("a backlog longer than one request may be goes in several", async () => {
  const server = new Server();
  const tab = openTab(server);
  tab.client.edit(Array.from({ length: 25_000 }, (_, from) => ({ from, to: from, insert: "x", at: Date.now() })));
  await tab.client.flush();
  expect(server.draft.text).toHaveLength(25_000);
  expect(server.version).toBeGreaterThan(1);
});

const anyStep = fc.record({
  tab: fc.nat(1),
  kind: fc.constantFrom("write", "write", "write", "delete", "wait", "up", "down", "deaf", "reload", "choose"),
  place: fc.nat(),
});

test("two tabs on a bad network end alike, with every word that nobody deleted, at its own age", async () => {
  const law = fc.asyncProperty(fc.array(anyStep, { maxLength: 60, size: "max" }), async (steps) => {
    const server = new Server();
    const tabs = [openTab(server), openTab(server)];
    const living = {};
    for (const [number, { tab: index, kind, place }] of steps.entries()) {
      const tab = tabs[index];
      const words = [...tab.text.toString().matchAll(/\S+ /g)];
      const word = words[place % (words.length + 1)];
      const from = word?.index ?? tab.text.length;
      if (kind === "write") {
        living[`w${number}x`] = Date.now();
        tab.edit(from, from, `w${number}x `);
      } else if (kind === "delete" && word) {
        delete living[word[0].trim()];
        tab.edit(from, from + word[0].length, "");
      } else if (kind === "reload") {
        tab.client.close();
        tabs[index] = Object.assign(openTab(server, tab.kept), { network: tab.network });
        await tabs[index].client.sync();
      } else if (kind === "choose") await tab.client.resolve("both");
      else if (["up", "down", "deaf"].includes(kind)) tab.network = kind;
      await vi.advanceTimersByTimeAsync(kind === "wait" ? 5000 : 100);
    }
    for (const tab of [...tabs, ...tabs, ...tabs]) {
      tab.network = "up";
      await tab.client.sync();
      await tab.client.resolve("both");
    }
    for (const tab of tabs) {
      expect([tab.text.toString(), tab.client.status.state]).toEqual([server.draft.text, "saved"]);
      tab.client.close();
    }
    expect(server.born).toMatchObject(living);
  });
  await fc.assert(law, { seed: 26, numRuns: 400 });
});
