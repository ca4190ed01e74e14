import { expect, test } from "vitest";
import { readAddress, usesOtherLocalName } from "./address";

test.each([
  ["/blog/rss/%31", "/blog/rss/1"],
  ["/%62log/./b/x/../two", "/blog/b/two"],
  ["/blog/%2e%2E/images/1", "/images/1"],
  ["/blog\\..\\auth/link", "/auth/link"],
  ["http://other.example/blog/b#part", "/blog/b"],
  ["//other.example/blog", "//other.example/blog"],
  ["/blog/%e6%97%a5/tag/ci%2fcd%2541", "/blog/%E6%97%A5/tag/ci%2Fcd%2541"],
])("%s is spelled %s", (target, path) => {
  expect(readAddress(target).path).toBe(path);
  expect(readAddress(path).path).toBe(path);
});

test.each(["/blog/%E6%97", "/100%", "/%%32%65", "*", "mailto:x"])("%s is malformed", (target) =>
  expect(readAddress(target)).toBeNull(),
);

const local = { url: "http://localhost:3000", port: 3000, proxies: 0 };
const browser = (host, more = {}) => ({ headers: { host, "sec-fetch-mode": "navigate", ...more } });

test.each(["127.0.0.1:3000", "[::1]:3000", "0.0.0.0:3000", "blog.localhost:3000"])(
  "a browser at %s is led to localhost",
  (host) => expect(usesOtherLocalName(browser(host), local)).toBe(true),
);

test.each([
  ["a browser at the right address", browser("LOCALHOST:3000"), local],
  ["a program", { headers: { host: "127.0.0.1:3000", accept: "text/html" } }, local],
  ["another machine", browser("192.168.1.5:3000"), local],
  ["a tunnel", browser("127.0.0.1:8080"), local],
  ["a proxy that says so", browser("127.0.0.1:3000", { "x-forwarded-for": "::1" }), local],
  ["a proxy that the operator named", browser("127.0.0.1:3000"), { ...local, proxies: 1 }],
  ["a silent local proxy", browser("127.0.0.1:3000"), { ...local, url: "http://localhost:8080" }],
  ["a silent public proxy", browser("127.0.0.1:3000"), { ...local, url: "https://blog.example.com" }],
])("%s is left where it is", (_, request, settings) => expect(usesOtherLocalName(request, settings)).toBe(false));
