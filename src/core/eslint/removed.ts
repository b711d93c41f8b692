import { successorsOfCoreRule, successorsOfRemovedRule } from "../knowledge/index.js";
import { isList, isText } from "../util/index.js";
import type { Installation } from "./installation.js";
import { pluginNameOf } from "./names.js";
import type { Replacement, Rule } from "./rules.js";

/** The successors of a rule that was removed; `undefined` if no such rule is known. */
export function successorsOfRemoved(eslint: Installation, id: string): string[] | undefined {
  const successors = eslint.require("./conf/replacements.json").rules[id];
  return isList(successors) ? successors.filter(isText) : successorsOfRemovedRule(id)?.slice();
}

/** Before version 10, ESLint names no successor for most of its deprecated rules, or one that is outdated by now. */
export function successorsOfDeprecated(eslint: Installation, rule: Rule): Replacement[] {
  const isOutdated = eslint.major < 10 && rule.plugin === null && rule.deprecated;
  const known = isOutdated ? successorsOfCoreRule(rule.name) : [];
  if (known.length === 0) return rule.replacements;
  return known.map(({ name, package: owner }) =>
    owner === "eslint" ? { id: name, package: null } : { id: `${pluginNameOf(owner)}/${name}`, package: owner },
  );
}
