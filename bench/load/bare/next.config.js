import { join } from "node:path";

/** @type {import("next").NextConfig} */
export default {
  agentRules: false,
  turbopack: { root: join(import.meta.dirname, "../../..") },
  typescript: { ignoreBuildErrors: true, tsconfigPath: "../../../tsconfig.json" },
  experimental: { agentUpgrade: false },
};
