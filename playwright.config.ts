import { defineConfig } from "playwright/test";
import { browserOptions } from "./e2e/support/browser";

export default defineConfig({
  testDir: "e2e",
  testMatch: "*.spec.ts",
  testIgnore: process.env.INTEROP ? undefined : "interop/**",
  timeout: 120_000,
  expect: { timeout: 20_000 },
  workers: 1,
  forbidOnly: true,
  reporter: "list",
  use: { launchOptions: await browserOptions(), actionTimeout: 30_000, screenshot: "only-on-failure" },
});
