// A form names its server action by an id. Ids outlast a rebuild (next.config.js), but not an action's renaming,
// and the first release made new ones each time. Next would answer an unknown id with an error, and the text be lost.
import { readFileSync } from "node:fs";
import { IncomingMessage, type ServerResponse } from "node:http";
import { join } from "node:path";
import { buffer, text } from "node:stream/consumers";
import { isActionField } from "@/lib/formState";
import { LIMITS } from "@/lib/limits";
import { packageRoot } from "@/lib/server/packageRoot";
import { settings } from "@/lib/server/settings";
import type { NextApp } from "./nextApp";
import { outdatedFormPage } from "./outdatedFormPage";

/** The name of each action of the build, by its id. */
function readActions(): Map<string, string> {
  const manifest = JSON.parse(readFileSync(join(packageRoot, ".next/server/server-reference-manifest.json"), "utf8"));
  return new Map(
    Object.entries<{ exportedName: string }>(manifest.node).map(([id, entry]) => [id, entry.exportedName]),
  );
}

/** Without JavaScript, the id is in the name or the value of a hidden field. */
function actionIdOf(form: FormData): string | undefined {
  for (const [name, value] of form) {
    const id = isActionField(name) && /^\$ACTION_ID_(\w+)|^\$ACTION_\w+:0 \{"id":"(\w+)"/.exec(`${name} ${value}`);
    if (id) return id[1] ?? id[2];
  }
  return undefined;
}

/** The request once more, for Next to read after we have. */
function withBody(request: IncomingMessage, body: Buffer): IncomingMessage {
  const { method, url, headers, rawHeaders, httpVersion } = request;
  const copy = new IncomingMessage(request.socket);
  Object.assign(copy, { method, url, headers, rawHeaders, httpVersion, complete: true });
  copy.push(body);
  copy.push(null);
  return copy;
}

/** A form that a browser sends from one of our pages by itself, with no script. */
const isPlainForm = ({ headers, url }: IncomingMessage) =>
  headers.origin === settings().url &&
  headers["content-type"]?.startsWith("multipart/form-data") &&
  Number(headers["content-length"]) <= LIMITS.autosaveBytes &&
  !url!.startsWith("/api/");

/** The same app, but a form whose action it does not have gets back what was typed. */
export function keepOutdatedForms(next: NextApp): NextApp {
  const actions = readActions();
  const standIn = [...actions].find(([, name]) => name === "outdatedForm")?.[0];

  async function answerPlainForm(request: IncomingMessage, response: ServerResponse): Promise<void> {
    const body = await buffer(request);
    const { "content-type": type, "content-length": _, "accept-encoding": __, ...headers } = request.headers;
    const sent = new Response(new Uint8Array(body), { headers: { "content-type": type! } });
    const form = body.includes("$ACTION") ? await sent.formData().catch(() => null) : null;
    const id = form && actionIdOf(form);
    if (!id || actions.has(id)) return next.handle(withBody(request, body), response);
    const page = outdatedFormPage(form, await text(await next.get(request.url!, headers)));
    response.writeHead(409, { "content-type": "text/html; charset=utf-8", "cache-control": "no-store" }).end(page);
  }

  function handle(request: IncomingMessage, response: ServerResponse): void {
    const id = request.headers["next-action"];
    if (id && standIn && !actions.has(String(id))) request.headers["next-action"] = standIn;
    if (id || request.method !== "POST" || !isPlainForm(request)) return next.handle(request, response);
    answerPlainForm(request, response).catch(() => response.destroy());
  }
  return { ...next, handle };
}
