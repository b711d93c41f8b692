// Finds the rules that replace a deprecated rule, and decides whether the rule can simply be renamed to one of them.
import type { ResolvedConfig } from "../config/index.js";
import {
  installedPlugin,
  optionErrors,
  packageOfPlugin,
  pluginOfId,
  pluginRules,
  successorsOfDeprecated,
  type InstalledPlugin,
  type Rule,
} from "../eslint/index.js";
import { convertToSuccessorOptions, isLayoutPackage, isSameRule, successorsOfRemovedRule } from "../knowledge/index.js";
import { unique } from "../util/index.js";
import type { LostChecks } from "./lost-checks.js";
import type { Uncertainty } from "./uncertainty.js";

/** What keeps a deprecated rule from being renamed. */
export type RenameBlocker =
  /** Only a dependency sets the rule. */
  | { why: "inherited" }
  /** The rule's value also depends on a setting that would not be renamed. */
  | { why: "also-inherited" }
  /** A key or its options cannot be edited. */
  | { why: "computed" }
  /** oxlint runs the rule under its old name. */
  | { why: "oxlint" }
  /** The rule has several replacements, or none. */
  | { why: "choice" }
  /** The replacement is a different rule, and not the same rule under a new name. */
  | { why: "another-rule" }
  /** The replacement behaves differently on the project's files. */
  | { why: "differs"; evidence: string }
  | { why: "unproved"; uncertainty: Uncertainty }
  /** The replacement is not loaded where it is needed. */
  | { why: "missing"; package: string | null }
  /** The published package allows a version of a peer that may lack the replacement. */
  | { why: "peer"; package: string; lowest: string; needed: string }
  /** The published package would import a plugin that its users do not get. */
  | { why: "undeclared"; package: string }
  /** The options cannot be carried over. */
  | { why: "options" }
  /** The config sets the replacement to "off". */
  | { why: "turned-off" }
  | { why: "already-on"; lostChecks?: LostChecks }
  /** The replacement is deprecated too, in favour of `next`. */
  | { why: "deprecated"; successor: string; next: string[] };

/** The rule that a deprecated one has become. */
export interface Successor {
  rule: Rule;
  package: string | null;
  /** The rule's plugin, if the config does not load it yet. */
  pluginToLoad?: InstalledPlugin;
  accepts: (options: readonly unknown[]) => boolean;
  /** Converts options of the old rule into options with which the successor behaves the same. */
  convertOptions: (options: readonly unknown[]) => unknown[];
}

/** A rule's replacements, under the names that this config gives their plugins. */
export function replacementsIn(rule: Rule, config: ResolvedConfig): Rule["replacements"] {
  return successorsOfDeprecated(config.eslint, rule).map((replacement) => {
    const usualPrefix = pluginOfId(replacement.id);
    if (usualPrefix === null || config.rules.has(replacement.id)) return replacement;
    const [name] =
      config.plugins.find(
        ([, plugin]) => plugin.meta?.namespace === usualPrefix || plugin.meta?.name === packageOfPlugin(usualPrefix),
      ) ?? [];
    return name === undefined ? replacement : { ...replacement, id: name + replacement.id.slice(usualPrefix.length) };
  });
}

/** Whether a rule that the config lacks could be had by loading, or updating, another plugin. */
function mayExistElsewhere(
  { id, package: name }: Rule["replacements"][number],
  old: Rule,
  config: ResolvedConfig,
): boolean {
  const plugin = pluginOfId(id);
  if (plugin === null || plugin === old.plugin) return false;
  return name !== null || !config.plugins.some(([loaded]) => loaded === plugin);
}

/**
 * The rules to recommend in place of a deprecated one. Replacements that do not exist are dropped, and one that is
 * deprecated too is replaced by its own successors.
 */
export function currentSuccessors(rule: Rule, config: ResolvedConfig, seen: readonly Rule[] = []): string[] {
  if (seen.includes(rule)) return [];
  const replacements = replacementsIn(rule, config);
  if (replacements.length === 0)
    return withCurrentSuccessors(successorsOfRemovedRule(rule.id) ?? [], config, [...seen, rule]);
  const existingIds = replacements
    .filter((replacement) => config.rules.has(replacement.id) || mayExistElsewhere(replacement, rule, config))
    .map(({ id }) => id);
  return withCurrentSuccessors(existingIds, config, [...seen, rule]);
}

/** Replaces each deprecated rule among `ids` with its successors. */
export function withCurrentSuccessors(
  ids: readonly string[],
  config: ResolvedConfig,
  seen: readonly Rule[] = [],
): string[] {
  return unique(
    ids.flatMap((id) => {
      const rule = config.rules.get(id);
      return rule?.deprecated ? currentSuccessors(rule, config, seen) : id;
    }),
  );
}

/** Looks for the rule `id` in the package `name`, which may be installed although the config does not load it. */
function findInInstalled(
  id: string,
  name: string,
  config: ResolvedConfig,
): Pick<Successor, "rule" | "pluginToLoad"> | undefined {
  const usualPrefix = pluginOfId(id) ?? "";
  const isNameTaken = config.layers.some(({ plugins }) => usualPrefix in plugins);
  const installed = isNameTaken ? undefined : installedPlugin(name, config.opened);
  if (!installed) return undefined;
  // The config may load the plugin under another name. Old versions have no `meta`, so their `rules` are compared.
  const [alias] = config.plugins.find(([, plugin]) => plugin.rules === installed.plugin.rules) ?? [];
  const prefix = alias ?? usualPrefix;
  const rule = pluginRules(prefix, installed.plugin).get(prefix + id.slice(usualPrefix.length));
  return rule && { rule, pluginToLoad: alias === undefined ? installed : undefined };
}

/** The successors of a deprecated successor. If its plugin is not loaded yet, only its own metadata can be read. */
function successorsOfSuccessor(rule: Rule, config: ResolvedConfig): string[] {
  return config.rules.has(rule.id) ? currentSuccessors(rule, config) : rule.replacements.map(({ id }) => id);
}

/** The rule to which `old` can be renamed in a config, or the reason why there is none. */
export function successorIn(old: Rule, config: ResolvedConfig): Successor | RenameBlocker {
  const [replacement, ...others] = replacementsIn(old, config);
  if (!replacement || others.length > 0) return { why: "choice" };
  if (!isSameRule(old.id, replacement.id)) return { why: "another-rule" };
  const { id, package: name } = replacement;
  const loaded = config.rules.get(id);
  const mayLoad = !loaded && name !== null && isLayoutPackage(name);
  const found = mayLoad ? findInInstalled(id, name, config) : loaded && { rule: loaded };
  if (!found) return { why: "missing", package: name };
  if (found.rule.deprecated)
    return { why: "deprecated", successor: found.rule.id, next: successorsOfSuccessor(found.rule, config) };

  const accepts = (options: readonly unknown[]): boolean =>
    optionErrors(found.rule, options, config.eslint).length === 0;
  return {
    ...found,
    package: name,
    accepts,
    convertOptions: (options) => convertToSuccessorOptions(old.id, replacement, options, accepts),
  };
}
