import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";

// Next encrypts what an inline action closes over with the key in next.config.js, which anyone can read.
test("every server action is declared at the top of a file, so none closes over a value", () => {
  const sources = ["app", "components", "lib"]
    .flatMap((folder) => readdirSync(folder, { recursive: true }).map((name) => `${folder}/${name}`))
    .filter((path) => /(?<!\.test)\.tsx?$/.test(path));
  const declaring = (pattern: RegExp) => sources.filter((path) => pattern.test(readFileSync(path, "utf8")));
  expect(declaring(/^"use server";/m)).toContain("components/form/outdatedForm.ts");
  expect(declaring(/^ +"use (server|cache)/m)).toEqual([]);
});
