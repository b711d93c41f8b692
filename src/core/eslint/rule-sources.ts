import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { hasFileForEachRule } from "../knowledge/index.js";
import type { Plugin } from "./insides.js";
import type { Installation } from "./installation.js";

// ESLint and some plugins load a rule only when it is used. Loading them all takes longer than the rest of an
// audit, and the lists only ask which are deprecated. They write that in each rule's own file, so the text can tell.

export function coreRuleFolder({ root, unsupported }: Installation): string | undefined {
  return unsupported === undefined ? path.join(root, "lib", "rules") : undefined;
}

export function pluginRuleFolder(plugin: Plugin): string | undefined {
  if (!hasFileForEachRule(plugin.meta?.name)) return undefined;
  const rules = plugin.rules;
  return Object.values(createRequire(import.meta.url).cache).find((module) => module?.exports === rules)?.path;
}

/** `undefined` if the text leaves it open. */
export function isDeprecatedBySource(folder: string, rule: string): boolean | undefined {
  let source: string;
  try {
    source = fs.readFileSync(`${folder}/${rule}.js`, "utf8");
  } catch {
    return undefined;
  }
  if (!/deprecated["']?:/u.test(source)) return false;
  return /^(?:\t{2}| {8})deprecated: (?:true|\{)/mu.test(source) ? true : undefined;
}
