import { defineConfig } from "vitest/config";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    include: ["{app,components,lib,scripts}/**/*.test.{ts,tsx}"],
    // Many tests start a real database engine. These limits catch a hang; they do not measure speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
  },
});
