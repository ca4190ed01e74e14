import { defineConfig } from "vitest/config";

const folders = "{bench,cli,components,lib,scripts}";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname, "server-only": `${import.meta.dirname}/scripts/onServer.js` } },
  test: {
    // Vitest's --maxWorkers does not reach projects. Its VITEST_MAX_WORKERS does.
    maxWorkers: 2,
    isolate: false,
    testTimeout: 60_000,
    hookTimeout: 60_000,
    projects: [
      {
        extends: true,
        test: { name: "pure", include: [`${folders}/**/*.test.ts`], exclude: ["**/*.db.test.ts"] },
      },
      {
        extends: true,
        test: {
          name: "database",
          include: [`${folders}/**/*.db.test.ts`],
          globalSetup: "e2e/support/unitPostgres.ts",
          setupFiles: "e2e/support/unitDatabase.ts",
          // As in cli/memory.ts. Each database test file would have Prisma's WebAssembly optimised anew.
          execArgv: ["--no-wasm-tier-up", "--no-wasm-dynamic-tiering"],
        },
      },
    ],
  },
});
