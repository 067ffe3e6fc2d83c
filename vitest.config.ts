import { defineConfig } from "vitest/config";

const FOLDERS = "{app,components,lib,scripts}";
const ENGINE_TESTS = `${FOLDERS}/**/*.engine.test.ts`;
const PURE_TESTS = "{components,lib/{advisor,dialects,formats,lint,migrate,review,schema}}/**/*.test.{ts,tsx}";

export default defineConfig({
  resolve: { alias: { "@": import.meta.dirname } },
  test: {
    globalSetup: "scripts/before-tests.js",
    maxWorkers: "100%",
    // Optimising PGlite's WebAssembly costs each test file more than it saves.
    execArgv: ["--liftoff-only"],
    // Many tests start a real database engine. These limits catch a hang; they do not measure speed.
    testTimeout: 120_000,
    hookTimeout: 120_000,
    expect: { poll: { timeout: 60_000 } },
    projects: [
      // Loading the code again for each file would take as long as most files' tests.
      { extends: true, test: { name: "pure", include: [PURE_TESTS], exclude: [ENGINE_TESTS], isolate: false } },
      {
        extends: true,
        test: { name: "unit", include: [`${FOLDERS}/**/*.test.{ts,tsx}`], exclude: [ENGINE_TESTS, PURE_TESTS] },
      },
      // These need a database server's programs on the machine.
      { extends: true, test: { name: "engines", include: [ENGINE_TESTS] } },
    ],
  },
});
