import { PATHS } from "@/lib/paths";
import { readBody } from "../http/body";
import type { Provider, Wish } from "./attempts";
import { cameFrom } from "./cameFrom";
import { returnPath } from "./returnPath";
import { requireUser } from "./session";

/** The first language that the browser asks for. */
export const visitorLanguage = (request: Request) =>
  /^\s*([a-z]{2,3}(?:-[a-z\d]{1,8}){0,4})\s*(?:[,;]|$)/i.exec(request.headers.get("accept-language") ?? "")?.[1];

/** A form's fields, in either encoding. What is not a form has none. */
async function readForm(request: Request): Promise<FormData> {
  const body = new Uint8Array(await readBody(request));
  return new Response(body, { headers: request.headers }).formData().catch(() => new FormData());
}

/** What a sign-in form asks for. `provider` makes the provider from a field of the form. */
export async function readWish(request: Request, provider: (field: (name: string) => string) => Provider) {
  const form = await readForm(request);
  const field = (name: string) => form.getAll(name).find((value) => typeof value === "string") ?? "";
  return {
    provider: provider(field),
    next: returnPath(field("next")) ?? (await cameFrom(PATHS.front)),
    keep: Boolean(field("keep")),
    language: visitorLanguage(request),
    addTo: field("add") ? (await requireUser()).id : undefined,
  } satisfies Wish;
}
