import { expect, test } from "vitest";
import { parseEmailAddress } from "./emailAddress";

test.each([
  [" Ann.O'Neil+news@Example.COM\n", "ann.o'neil+news@example.com"],
  ["jose\u0301@Bücher.example", "josé@xn--bcher-kva.example"],
  ["=1+1@example.com", "=1+1@example.com"],
])("%j is read", (text, address) => expect(parseEmailAddress(text)).toBe(address));

test.each([
  "",
  "ann",
  "ann@example",
  "ann@127.0.0.1",
  "ann@example..com",
  "a..b@example.com",
  "Ann <ann@example.com>",
  "a@example.com,b@example.com",
  "a@example.com\r\nBcc: b@example.com",
  "a\0@example.com",
  `${"a".repeat(65)}@example.com`,
])("%j is not one address", (text) => expect(parseEmailAddress(text)).toBeNull());
