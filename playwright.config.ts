import { defineConfig } from "playwright/test";
import { browserOptions } from "./e2e/support/browser";

export default defineConfig({
  testMatch: "*.spec.ts",
  projects: [
    { name: "site", testDir: "e2e", testIgnore: ["interop/**", "package/**", "upgrade/**"] },
    { name: "interop", testDir: "e2e/interop", workers: 1 },
    { name: "upgrade", testDir: "e2e/upgrade", testMatch: process.env.RELEASE ? "record.spec.ts" : "upgrade.spec.ts" },
    { name: "package", testDir: "e2e/package", timeout: 1_200_000 },
  ],
  timeout: 120_000,
  expect: { timeout: 20_000 },
  // One more than the two cores that the tests are timed on, since each waits now and then.
  workers: 3,
  // One that passes only on its second try is listed as flaky.
  retries: 1,
  forbidOnly: true,
  reporter: "list",
  use: { launchOptions: await browserOptions(), actionTimeout: 30_000, screenshot: "only-on-failure" },
});
