import { once } from "node:events";
import { createServer } from "node:http";
import { expect, onTestFinished, test, vi } from "vitest";
import { beforeHeaders } from "./beforeHeaders";

test.each([
  ["written", (response) => response.writeHead(201).write("a")],
  ["implied by the body", (response) => Object.assign(response, { statusCode: 201 }).write("a")],
  ["flushed", (response) => Object.assign(response, { statusCode: 201 }).flushHeaders()],
])("the listener has run when a client has headers that were %s, though the body goes on", async (_, begin) => {
  const listener = vi.fn();
  const server = createServer((_, response) => (beforeHeaders(response, listener), begin(response)));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  expect((await fetch(`http://127.0.0.1:${server.address().port}`)).status).toBe(201);
  expect(listener).toHaveBeenCalledOnce();
});
