// Writes dist/types/: the declarations of the public API, and no others. `npm run typecheck` does the type checking.
import { execFileSync } from "node:child_process";
import fs from "node:fs";
import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";

const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc");
const emitted = fs.mkdtempSync(path.join(os.tmpdir(), "find-rules-types-"));
try {
  execFileSync(process.execPath, [tsc, "--noCheck", "--outDir", emitted], { stdio: "inherit" });
  // Bundling drops each declaration that src/index.ts does not lead to, and with them the imports of Node's types.
  const bundle = await rollup({
    input: path.join(emitted, "index.d.ts"),
    plugins: [dts()],
    external: (specifier) => !specifier.startsWith(".") && !path.isAbsolute(specifier),
    treeshake: { moduleSideEffects: false },
  });
  fs.rmSync("dist/types", { recursive: true, force: true });
  await bundle.write({ file: "dist/types/index.d.ts" });
  fs.copyFileSync(path.join(emitted, "index.d.cts"), "dist/types/index.d.cts");
} finally {
  fs.rmSync(emitted, { recursive: true, force: true });
}
