/** @type {import("next").NextConfig} */
export default {
  poweredByHeader: false,
  agentRules: false,
  devIndicators: false,
  images: { unoptimized: true },
  turbopack: { root: import.meta.dirname },
  // Titles and feed links belong in <head> for every visitor, not streamed in later by script.
  htmlLimitedBots: /.*/,
  // `npm run types` checks more than a build would, so a first start need not wait for it.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    agentUpgrade: false,
    // Pages written into .next would be packed, and then served against another database.
    isrFlushToDisk: false,
    // The editor's form without JavaScript sends the whole post.
    serverActions: { bodySizeLimit: "8mb" },
  },
};
