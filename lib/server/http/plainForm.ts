// For route handlers that take a plain HTML form. Unlike a server action's, their address outlasts an upgrade.
import { readBody } from "./body";

/** A form's text fields, in either encoding, and of a repeated one the first. What is not a form has none. */
export async function readForm(request: Request): Promise<Record<string, string | undefined>> {
  const body = new Uint8Array(await readBody(request));
  const form = await new Response(body, { headers: request.headers }).formData().catch(() => new FormData());
  return Object.fromEntries(
    [...form].filter((field): field is [string, string] => typeof field[1] === "string").reverse(),
  );
}

/** Whether a browser sent this to go to a page. A person then gets a refusal as a page, and a program as JSON. */
export const wantsPage = (headers: Headers) => Boolean(headers.get("accept")?.includes("text/html"));
