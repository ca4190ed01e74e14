import { expect, test } from "vitest";
import { readHtml, readXrds } from "./services";

const ME = "http://me.test/";
const LINK = '<link rel="openid2.provider" href="http://op.test/">';

test("a link in the head names the provider", () => {
  expect(readHtml(`<head>${LINK}`, ME).services).toEqual([
    { version: 2, endpoint: "http://op.test/", claimedId: ME, localId: null },
  ]);
});

test.each([
  `<!-- ${LINK} -->`,
  `<body>${LINK}`,
  `<head></head>${LINK}`,
  `<script>'${LINK}'</script>`,
  `<p>${LINK}`,
  "<link ".repeat(20_000),
])("a link anywhere else names none (%#)", (html) => expect(readHtml(html, ME).services).toEqual([]));

test("XRDS is read by namespace and priority, whatever its prefixes", () => {
  const service = (priority, uri) =>
    `<d:Service priority="${priority}"><d:Type> http://specs.openid.net/auth/2.0/signon </d:Type><d:URI><![CDATA[${uri}]]></d:URI></d:Service>`;
  const xrds = `<XRDS xmlns="xri://$xrds" xmlns:d="xri://$xrd*($v*2.0)"><d:XRD>${service(10, "http://b.test/")}${service(2, "http://a.test/")}${service(1, "file:///x")}</d:XRD></XRDS>`;
  expect(readXrds(xrds, ME).map(({ endpoint }) => endpoint)).toEqual(["http://a.test/", "http://b.test/"]);
  expect(readXrds(xrds.slice(0, -1), ME)).toEqual([]);
});
