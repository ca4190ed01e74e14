import { expect, test } from "vitest";
import { visitorAddress } from "./security";

const request = (forwarded) => ({ headers: { "x-forwarded-for": forwarded }, socket: { remoteAddress: "peer" } });

test("a forwarded address is ignored unless the operator says there is a proxy", () => {
  expect(visitorAddress(request("claimed"), 0)).toBe("peer");
});

test("behind proxies, what the visitor put in the header is ignored", () => {
  expect(visitorAddress(request("claimed, seen"), 1)).toBe("seen");
  expect(visitorAddress(request("claimed, seen, first-proxy"), 2)).toBe("seen");
});

test("a request that went round the proxy counts as its own address", () => {
  expect(visitorAddress(request(undefined), 1)).toBe("peer");
});
