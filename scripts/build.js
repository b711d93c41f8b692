// Bundles our own code into dist/, which starts faster than a hundred modules. Dependencies stay dependencies.
import { execFileSync } from "node:child_process";
import { rmSync } from "node:fs";
import { createRequire } from "node:module";
import { build } from "esbuild";

const forNode = { platform: "node", target: "node20.19", outdir: "dist", logLevel: "warning" };

rmSync("dist", { recursive: true, force: true });
await Promise.all([
  build({
    ...forNode,
    entryPoints: {
      index: "src/index.ts",
      cli: "src/cli/main.ts",
      worker: "src/worker.ts",
      "upgrade-side": "src/upgrade-side.ts",
      watchdog: "src/cli/watchdog.ts",
    },
    bundle: true,
    splitting: true,
    format: "esm",
    packages: "external",
  }),
  build({ ...forNode, entryPoints: ["src/index.cts"], format: "cjs", outExtension: { ".js": ".cjs" } }),
  build({
    ...forNode,
    entryPoints: { "index-pnp": "src/index.ts" },
    bundle: true,
    format: "cjs",
    packages: "external",
    outExtension: { ".js": ".cjs" },
    define: { "import.meta.url": "ownUrl" },
    banner: { js: '"use strict";\nconst ownUrl = require("node:url").pathToFileURL(__filename).href;' },
  }),
  build({
    entryPoints: ["src/report/html/page/page.ts", "src/report/html/page/page.css"],
    bundle: true,
    minify: true,
    target: "es2022",
    outdir: "dist",
    logLevel: "warning",
  }),
]);
