import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import type { ConfigSource } from "../../../core/eslint/index.js";
import { CORE_PRESET } from "../../../core/knowledge/index.js";
import { findPackage, installCommand, getPathKind, nearestManifest, type Context } from "../../../core/util/index.js";
import { foldersToIgnore, readFacts } from "./facts.js";
import { printStarter } from "./print.js";

/** A config made from the code, for a project that has none. Until it is adopted, it lives in a temporary folder. */
export interface Starter {
  source: ConfigSource;
  /** The path in the project to which `--write` saves the config. */
  target: string;
  dispose(): void;
}

/** Writes a module in the temporary folder that re-exports a package of the project, under any package manager. */
function forwardPackage(name: string, folder: string, project: string): void {
  const packageFolder = path.join(folder, "node_modules", name);
  const from = JSON.stringify(path.join(project, "package.json"));
  fs.mkdirSync(packageFolder, { recursive: true });
  fs.writeFileSync(path.join(packageFolder, "package.json"), '{ "main": "index.js" }');
  fs.writeFileSync(
    path.join(packageFolder, "index.js"),
    `module.exports = require("node:module").createRequire(${from})("${name}");`,
  );
}

export async function createStarter(context: Context): Promise<Starter> {
  const { cwd } = context;
  const manifest = nearestManifest(cwd)?.data;
  const isModule = manifest?.type === "module";
  const ignored = foldersToIgnore(cwd);
  const facts = readFacts(cwd, ignored, isModule);
  // A `globals` package that is only hoisted may be any version, and may be gone after the next install.
  const isDeclared = (name: string): boolean =>
    [manifest?.dependencies, manifest?.devDependencies].some((list) => Object.hasOwn(list ?? {}, name));
  const wanted: string[] = [];
  if (isDeclared("globals")) wanted.push("globals");
  if (facts.hasTypeScript) wanted.push("typescript-eslint");
  const packages = wanted.filter((name) => findPackage(name, cwd));
  if (facts.hasTypeScript && !packages.includes("typescript-eslint"))
    context.note(
      `TypeScript files are left out. To lint them, run: ${await installCommand(["typescript-eslint"], cwd)}`,
    );

  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "find-rules-")));
  for (const name of [...packages, CORE_PRESET.package]) forwardPackage(name, folder, cwd);
  const pnpFiles = getPathKind(path.join(cwd, ".pnp.cjs")) ? [".pnp.*"] : [];
  // The generated config ignores itself: it is no evidence of the project's style, and need not follow that style.
  const ignores = ["eslint.config.js", ...pnpFiles, ...ignored.map((name) => `${name}/`)];
  const file = path.join(folder, isModule ? "eslint.config.mjs" : "eslint.config.cjs");
  fs.writeFileSync(file, printStarter(facts, packages, ignores, isModule));
  return {
    source: { file, directory: cwd, lookIn: [cwd], format: "flat", cascade: false },
    target: path.join(cwd, "eslint.config.js"),
    dispose: () => fs.rmSync(folder, { recursive: true, force: true }),
  };
}
