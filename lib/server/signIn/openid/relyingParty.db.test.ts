// The openid package's requests are under our limits only while it sends them through axios's default adapter.
import { once } from "node:events";
import { createServer } from "node:http";
import type { AddressInfo } from "node:net";
import { expect, onTestFinished, test } from "vitest";
import { associate, hasValidSignature } from "./relyingParty";

test("neither of the package's two requests reaches a private address", async () => {
  let requests = 0;
  const server = createServer((_request, response) => response.end(`is_valid:true\nrequest:${++requests}\n`));
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => server.close().closeAllConnections());
  const endpoint = `http://127.0.0.1:${(server.address() as AddressInfo).port}/`;
  const service = { version: 1, endpoint, claimedId: endpoint } as const;
  const returnTo = "http://localhost:3000/return?attempt=1";
  const fields = { mode: "id_res", identity: endpoint, return_to: returnTo, signed: "identity,return_to", sig: "x" };

  const refused = { code: "private_address" };
  await expect(associate(service)).rejects.toMatchObject(refused);
  await expect(
    hasValidSignature(new Map(Object.entries(fields)), { protocol: "openid", service, returnTo, askedAt: 0 }),
  ).rejects.toMatchObject(refused);
  expect(requests).toBe(0);
});
