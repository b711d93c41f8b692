import { defineConfig } from "vitest/config";

const SLOW_TESTS = "test/**/*.slow.test.js";

export default defineConfig({
  test: {
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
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
          include: [SLOW_TESTS, "test/{edit,trial}/*.property.test.js", "test/config/large.property.test.js"],
          env: { MIN_RUNS: "15" },
        },
      },
    ],
  },
});
