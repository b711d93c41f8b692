import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    testTimeout: 300_000,
    hookTimeout: 300_000,
    maxWorkers: "100%",
    // The built library loads configs itself, and must do so as it does for users.
    server: { deps: { external: [/\/dist\//u] } },
  },
});
