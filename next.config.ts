import type { NextConfig } from "next";

const config: NextConfig = {
  // A second copy of yjs cannot read the first one's types, and libpg-query finds its WASM beside its own files.
  serverExternalPackages: ["yjs", "libpg-query"],
  poweredByHeader: false,
  agentRules: false,
  devIndicators: false,
  allowedDevOrigins: ["127.0.0.1"],
  // In development Next would print each action's arguments, and a database's password is one.
  logging: { serverFunctions: false },
  images: { unoptimized: true },
  // `npm test` runs tsc, which would otherwise double the wait at the first `npm start`.
  typescript: { ignoreBuildErrors: true },
  experimental: {
    agentUpgrade: false,
    // Loading every page before any is asked for costs 0.3 s at the start, and 40 MB at rest.
    preloadEntriesOnStart: false,
    // Releases are written by the code that the tests ran. The minifier can change its meaning: it turns
    // `const copy = x; x ??= y;` into a plain alias of `x`.
    turbopackMinify: { server: false },
    // A design made from the largest upload travels to `createDesign` as JSON.
    serverActions: { bodySizeLimit: "128mb" },
  },
};

export default config;
