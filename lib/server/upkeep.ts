import { sweepSignIn } from "@/lib/server/signIn/expiry";
import { log } from "@/lib/server/log";
import { purgeDeletedPosts } from "@/lib/server/posts/deletion";

const EVERY_MS = 3_600_000;

async function tidy(): Promise<void> {
  try {
    await sweepSignIn();
    await purgeDeletedPosts();
  } catch (error) {
    log.warn({ error }, "expired rows were not erased");
  }
}

/** Erases what has expired, now and every hour. Several processes may do so at once. Returns the way to stop. */
export function keepTidy(): () => Promise<void> {
  let running = tidy();
  const timer = setInterval(() => (running = tidy()), EVERY_MS);
  return () => {
    clearInterval(timer);
    return running;
  };
}
