import { existsSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { unlinkExternalPackages } from "./externalPackages.js";

const HASH = "0123456789abcdef";

function buildOf(code: string, links: string[]) {
  const build = mkdtempSync(join(tmpdir(), "senescribe-"));
  onTestFinished(() => rmSync(build, { recursive: true }));
  for (const folder of ["server", ...links.map((link) => `node_modules/${link}`)]) {
    mkdirSync(join(build, folder), { recursive: true });
  }
  writeFileSync(join(build, "server/chunk.js"), code);
  return build;
}

test("linked packages get their own names back, and nothing else changes", () => {
  const build = buildOf(`x("pg-${HASH}"); x("@prisma/client-${HASH}/runtime"); "id-${HASH}"`, [
    `pg-${HASH}`,
    `@prisma/client-${HASH}`,
  ]);
  unlinkExternalPackages(build);
  expect(readFileSync(join(build, "server/chunk.js"), "utf8")).toBe(
    `x("pg"); x("@prisma/client/runtime"); "id-${HASH}"`,
  );
  expect(existsSync(join(build, "node_modules"))).toBe(false);
});

test.for([
  ["no links", `x("pg")`, []],
  ["another kind of hash", `x("pg-01")`, ["pg-01"]],
  ["a link named in another way", `x('pg-${HASH}')`, [`pg-${HASH}`]],
] as const)("the build fails on output with %s", ([, code, links]) => {
  expect(() => unlinkExternalPackages(buildOf(code, [...links]))).toThrow("Next's output has changed");
});
