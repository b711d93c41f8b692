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
import { carryOptions, isLayoutPackage, isSameRule, successorsOfRemovedRule } from "../knowledge/index.js";
import { unique } from "../util/index.js";
import type { LostChecks } from "./superseded.js";
import type { Uncertainty } from "./uncertainty.js";

/** What keeps a deprecated rule from being renamed. */
export type RenameBlocker =
  | { why: "inherited" | "computed" | "oxlint" | "choice" | "another-rule" }
  | { why: "differs"; evidence: string }
  | { why: "unproved"; uncertainty: Uncertainty }
  | { why: "missing"; package: string | null }
  /** The published package allows a version of a peer that may lack the replacement. */
  | { why: "peer"; package: string; lowest: string; needed: string }
  /** The published package would import a plugin that its users do not get. */
  | { why: "undeclared"; package: string }
  | { why: "options" | "turned-off" | "also-inherited" }
  | { why: "already-on"; lostChecks?: LostChecks }
  | { why: "deprecated"; successor: string; next: string[] };

/** The rule that a deprecated one has become. */
export interface Successor {
  rule: Rule;
  package: string | null;
  /** Its plugin, if the config has yet to load it. */
  toLoad?: InstalledPlugin;
  accepts: (options: readonly unknown[]) => boolean;
  /** The options with which it does what the old rule did with these. */
  carry: (options: readonly unknown[]) => unknown[];
}

/** A rule's replacements, under the names that this config gives their plugins. */
export function replacementsIn(rule: Rule, config: ResolvedConfig): Rule["replacements"] {
  return successorsOfDeprecated(config.eslint, rule).map((replacement) => {
    const usual = pluginOfId(replacement.id);
    if (usual === null || config.rules.has(replacement.id)) return replacement;
    const [name] =
      config.plugins.find(
        ([, plugin]) => plugin.meta?.namespace === usual || plugin.meta?.name === packageOfPlugin(usual),
      ) ?? [];
    return name === undefined ? replacement : { ...replacement, id: name + replacement.id.slice(usual.length) };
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

/** The rules to advise in place of a deprecated one: each exists, and one that is deprecated too gives way to its own. */
export function currentSuccessors(rule: Rule, config: ResolvedConfig, seen: readonly Rule[] = []): string[] {
  if (seen.includes(rule)) return [];
  const named = replacementsIn(rule, config);
  if (named.length === 0) return currentOf(successorsOfRemovedRule(rule.id) ?? [], config, [...seen, rule]);
  const existing = named.filter((each) => config.rules.has(each.id) || mayExistElsewhere(each, rule, config));
  return currentOf(
    existing.map(({ id }) => id),
    config,
    [...seen, rule],
  );
}

/** These rules, with the successors of each deprecated one in its place. */
export function currentOf(ids: readonly string[], config: ResolvedConfig, seen: readonly Rule[] = []): string[] {
  return unique(
    ids.flatMap((id) => {
      const rule = config.rules.get(id);
      return rule?.deprecated ? currentSuccessors(rule, config, seen) : id;
    }),
  );
}

function findInInstalled(
  id: string,
  name: string,
  config: ResolvedConfig,
): Pick<Successor, "rule" | "toLoad"> | undefined {
  const usual = pluginOfId(id) ?? "";
  const isNameTaken = config.layers.some(({ plugins }) => usual in plugins);
  const installed = isNameTaken ? undefined : installedPlugin(name, config.opened);
  if (!installed) return undefined;
  // Old versions have no metadata by which to know them under another name.
  const [alias] = config.plugins.find(([, plugin]) => plugin.rules === installed.plugin.rules) ?? [];
  const prefix = alias ?? usual;
  const rule = pluginRules(prefix, installed.plugin).get(prefix + id.slice(usual.length));
  return rule && { rule, toLoad: alias === undefined ? installed : undefined };
}

/** The config knows no rule of a plugin that it has yet to load. */
function nextAfter(rule: Rule, config: ResolvedConfig): string[] {
  return config.rules.has(rule.id) ? currentSuccessors(rule, config) : rule.replacements.map(({ id }) => id);
}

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
    return { why: "deprecated", successor: found.rule.id, next: nextAfter(found.rule, config) };

  const accepts = (options: readonly unknown[]): boolean =>
    optionErrors(found.rule, options, config.eslint).length === 0;
  return { ...found, package: name, accepts, carry: (options) => carryOptions(old.id, replacement, options, accepts) };
}
