import { defineConfig } from "vitest/config";

const SLOW_TESTS = "test/**/*.slow.test.js";

export default defineConfig({
  test: {
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
    // Test files share a worker's module cache, so each worker loads ESLint, TypeScript and the plugins once.
    isolate: false,
    // Linting makes much short-lived garbage, and V8's default young generation of 16 MB is collected too often.
    execArgv: ["--max-semi-space-size=64"],
    setupFiles: ["test/support/setup.js"],
    // What a config prints with `console` must reach the process's streams, where the CLI captures it.
    disableConsoleIntercept: true,
    // The built library loads configs itself, and must do so as it does for users.
    server: { deps: { external: [/\/dist\//u] } },
    projects: [
      { extends: true, test: { name: "fast", include: ["test/**/*.test.js"], exclude: [SLOW_TESTS] } },
      {
        extends: true,
        test: {
          name: "slow",
          include: [SLOW_TESTS, "test/**/*.property.test.js"],
          env: { TEST_TIER: "slow" },
        },
      },
    ],
  },
});
