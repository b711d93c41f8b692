import { createRequire } from "node:module";
import path from "node:path";
import { findPackage, installedPackageOf, manifestIn, textOrNull } from "../util/index.js";
import type { Plugin } from "./insides.js";
import { packageOfPlugin } from "./names.js";

export interface PackageVersion {
  name: string;
  version: string | null;
}

/** The file that exports a plugin, if Node loaded it as CommonJS. A copy of a plugin keeps its `rules`. */
function fileOfPlugin(plugin: Plugin): string | undefined {
  const rules = plugin.rules;
  const exportsIt = (exports: unknown): boolean =>
    exports === plugin ||
    (rules !== undefined && Object.getOwnPropertyDescriptor(Object(exports), "rules")?.value === rules);
  return Object.values(createRequire(import.meta.url).cache).find((module) => exportsIt(module?.exports))?.filename;
}

/** The package that a plugin comes from; `undefined` for one that the project defines itself. */
export function packageBehindPlugin(name: string, plugin: Plugin, directory: string): PackageVersion | undefined {
  const file = fileOfPlugin(plugin);
  const declared = textOrNull(plugin.meta?.name);
  const installed = file && installedPackageOf(file);
  // A plugin may go by the name of the tool that it is for, as that of vitest does.
  const guesses = [declared ?? [], packageOfPlugin(declared ?? name), packageOfPlugin(`@${declared ?? name}`)].flat();
  for (const candidate of installed ? [installed] : guesses) {
    const root = findPackage(candidate, installed ? path.dirname(file) : directory);
    const data = root === undefined ? undefined : manifestIn(root)?.data;
    const isForEslint = Boolean(installed) || candidate.includes("eslint") || data?.peerDependencies?.eslint;
    if (data && isForEslint) return { name: candidate, version: textOrNull(data.version) };
  }
  return declared === null ? undefined : { name: declared, version: textOrNull(plugin.meta?.version) };
}
