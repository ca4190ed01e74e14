import { expect, test } from "vitest";
import { passkeyHost } from "./host";

test.each([
  ["https://blog.example.com:8443", "blog.example.com"],
  ["http://localhost:3000", "localhost"],
  ["http://blog.localhost", "blog.localhost"],
  ["http://blog.example.com", null],
  ["http://127.0.0.1:3000", null],
  ["https://192.0.2.1", null],
  ["https://[::1]", null],
])("passkeys at %s are for %s", (url, host) => expect(passkeyHost(url)).toBe(host));
