// Server actions, called as a page's script calls them.
import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { join } from "node:path";
import { packageRoot } from "../../lib/server/packageRoot";
import type { Person } from "./person";

const { encodeReply } = createRequire(import.meta.url)("next/dist/compiled/react-server-dom-webpack/client.edge");

/** Every action of the build, by the name that it is exported under. */
export function builtActions(): Map<string, string> {
  const manifest = JSON.parse(readFileSync(join(packageRoot, ".next/server/server-reference-manifest.json"), "utf8"));
  return new Map(
    Object.entries<{ exportedName: string }>(manifest.node).map(([id, { exportedName }]) => [exportedName, id]),
  );
}

/** Sends a form from `page` to its action. `refusal` is the message that the form would show. */
export async function sendForm(person: Person, page: string, action: string, fields: object = {}, headers = {}) {
  const form = new FormData();
  for (const [name, value] of Object.entries(fields)) form.set(name, value instanceof File ? value : String(value));
  const body = await encodeReply([{}, form]);
  const response = await person.fetch(page, {
    method: "POST",
    body,
    headers: { "next-action": builtActions().get(action)!, ...headers },
  });
  const text = await response.text();
  const message = /"(?:refusal|error)":\{(?:"code":"\w+",)?"message":(".*?[^\\]")/.exec(text)?.[1];
  const isDone = response.headers.has("x-action-redirect") || /^\w+:\{"notice":/m.test(text);
  return {
    text,
    refusal: message ? (JSON.parse(message) as string) : isDone ? undefined : `Answered ${response.status}`,
  };
}

/** Sends the comment form. `refusal` is the reason where it was not taken. */
export async function comment(person: Person, post: { id: number }, text: string, more: Record<string, string> = {}) {
  const body = new URLSearchParams({ post: String(post.id), text, ...more });
  const response = await person.fetch("/comments", { method: "POST", body });
  const location = response.headers.get("location");
  return { location, refusal: location ? undefined : ((await response.json()).error.message as string) };
}
