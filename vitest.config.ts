import { defineConfig } from "vitest/config";

const folders = "{app,bench,cli,components,lib}";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      { extends: true, test: { name: "pure", include: [`${folders}/**/*.test.ts`], exclude: ["**/*.db.test.ts"] } },
    ],
  },
});
