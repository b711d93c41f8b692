// Bundles our own code into dist/, which starts faster than a hundred modules. Dependencies stay dependencies.
import { existsSync, readdirSync, rmSync } from "node:fs";
import { build } from "esbuild";

const forNode = { platform: "node", target: "node20.19", outdir: "dist", logLevel: "warning" };

// npm runs `prepack`, which writes dist/types, before `prepare`.
const outdated = existsSync("dist") ? readdirSync("dist").filter((name) => name !== "types") : [];
for (const name of outdated) rmSync(`dist/${name}`, { recursive: true });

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
    entryPoints: ["src/page/page.ts", "src/page/page.css"],
    bundle: true,
    minify: true,
    target: "es2022",
    outdir: "dist",
    logLevel: "warning",
  }),
]);
