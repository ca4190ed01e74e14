import pg from "pg";
import { log } from "@/lib/server/log";

/** Triggers announce here every committed change to what the public sees. See docs/architecture.md. */
const CHANNEL = "public_change";
/** How long one confirmation vouches that no announcement was missed. */
const FRESH_MS = 200;
const ANSWER_WITHIN_MS = 2000;

/** The blog that changed, by number and by slug; or null for any of them. */
export type Change = { id: string; slug: string } | null;

/** Listens for changes made by any process, and knows whether it has heard them all. */
export class Changes {
  private client: pg.Client | undefined;
  private check: { startedAt: number; answer: Promise<boolean>; pending: boolean } | undefined;
  private wasUp = true;

  constructor(
    private readonly databaseUrl: string,
    private readonly onChange: (change: Change) => void,
  ) {}

  /**
   * Resolves to true once every change up to a moment ago has been reported, or to false if the database is away.
   * Postgres sends pending announcements before it finishes answering a query, so any query confirms it.
   */
  caughtUp(): Promise<boolean> {
    const now = performance.now();
    if (this.check && now - this.check.startedAt < FRESH_MS) return this.check.answer;
    const earlier = this.check?.pending ? this.check.answer : undefined;
    const answer = earlier ? earlier.then((up) => up && this.confirm()) : this.confirm();
    const check = { startedAt: now, answer, pending: true };
    this.check = check;
    void answer.then(() => (check.pending = false));
    return answer;
  }

  /** Makes the next question go to the database: this process has just changed something, or seen a failure. */
  doubt(): void {
    if (this.check) this.check.startedAt = -Infinity;
  }

  async close(): Promise<void> {
    await this.client?.end();
  }

  private async confirm(): Promise<boolean> {
    const up = (await this.ping()) || (await this.connect());
    if (up !== this.wasUp) log[up ? "info" : "error"](up ? "the database is back" : "the database is unreachable");
    return (this.wasUp = up);
  }

  private async ping(): Promise<boolean> {
    try {
      return Boolean(await this.client?.query("SELECT 1"));
    } catch {
      return false;
    }
  }

  private async connect(): Promise<boolean> {
    this.client?.connection.stream.destroy();
    const client = (this.client = new pg.Client({
      connectionString: this.databaseUrl,
      connectionTimeoutMillis: ANSWER_WITHIN_MS,
      query_timeout: ANSWER_WITHIN_MS,
      keepAlive: true,
    }));
    // A lost connection shows itself at the next ping.
    client.on("error", () => {});
    client.on("notification", ({ payload }) => {
      const [id, slug] = payload?.split(" ") ?? [];
      this.onChange(id && slug ? { id, slug } : null);
    });
    try {
      await client.connect();
      await client.query(`LISTEN ${CHANNEL}`);
      // Anything may have changed while no one listened.
      this.onChange(null);
      return true;
    } catch {
      client.connection.stream.destroy();
      this.client = undefined;
      return false;
    }
  }
}
