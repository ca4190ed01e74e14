import { once } from "node:events";
import { createServer, get } from "node:http";
import { expect, onTestFinished, test } from "vitest";
import { acceptFirst } from "./acceptFirst";

/** How many connections had been accepted when the first of `count` requests got its turn. */
async function acceptedBeforeFirstRequest(count) {
  const server = createServer();
  const accepting = acceptFirst(server);
  const seen = [];
  let accepted = 0;
  server.on("connection", () => accepted++);
  server.on("request", async (_, response) => (await accepting(), seen.push(accepted), response.end()));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const options = { host: "127.0.0.1", port: server.address().port, agent: false };
  await Promise.all(Array.from({ length: count }, () => once(get(options), "response")));
  return seen[0];
}

test("connections that arrive together are all accepted before any request is worked on", async () => {
  expect(await acceptedBeforeFirstRequest(50)).toBe(50);
});

test("a flood of connections does not hold every request back", async () => {
  expect(await acceptedBeforeFirstRequest(300)).toBeLessThan(300);
});
