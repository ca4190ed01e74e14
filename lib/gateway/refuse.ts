import type { IncomingMessage, ServerResponse } from "node:http";
import type { Refusal } from "@/lib/refusal";

const page = (message: string) => `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<title>Senescribe</title>
<body style="font: 1.2rem/1.6 Charter, Georgia, serif; max-width: 32rem; margin: 20vh auto; padding: 0 1.25rem">
<main>
<h1 style="font-weight: 600">That did not work</h1>
<p>${message.replaceAll("&", "&amp;").replaceAll("<", "&lt;")}</p>
<p>If you were writing, go back: your text is still there.</p>
</main>
`;

/** Answers without Next: a page for a browser that is navigating, and the usual JSON for anything else. */
export function refuse(request: IncomingMessage, response: ServerResponse, { status, code, message }: Refusal): void {
  const wantsPage = request.headers.accept?.includes("text/html") && !request.url?.startsWith("/api/");
  if (status === 503) response.setHeader("retry-after", "5");
  response
    .writeHead(status, {
      "content-type": wantsPage ? "text/html; charset=utf-8" : "application/json",
      "cache-control": "no-store",
    })
    .end(wantsPage ? page(message) : JSON.stringify({ error: { code, message } }));
}
