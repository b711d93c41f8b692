import fs from "node:fs";
import path from "node:path";
import { project, ROOT } from "./project.js";

/** A project on ESLint 10 that also has these packages of fixtures/oxlint. */
export function withOxlint(files, packages = ["oxlint", "eslint-plugin-oxlint"]) {
  const manifest = { type: "module", scripts: { lint: "oxlint && eslint ." }, devDependencies: { oxlint: "*" } };
  const app = project(10, { "package.json": manifest, ".gitignore": "node_modules\n", ...files });
  app.git("init");
  for (const name of packages)
    fs.symlinkSync(path.join(ROOT, "fixtures/oxlint/node_modules", name), path.join(app.dir, "node_modules", name));
  return {
    ...app,
    /** What the `oxlint` command reports, as `file rule severity`. */
    oxlint: (...args) =>
      JSON.parse(app.exec("node_modules/oxlint/bin/oxlint", [...args, "-f", "json"]).stdout).diagnostics.map(
        ({ filename, code, severity }) => `${filename} ${/\((.*)\)/u.exec(code)?.[1]} ${severity === "error" ? 2 : 1}`,
      ),
  };
}
