// A config can load one plugin under several names, which gives each of the plugin's rules several ids.
import type { ResolvedConfig } from "../config/index.js";
import { pluginOfId, type Plugin, type Rule } from "../eslint/index.js";
import { isText, unique } from "../util/index.js";

function isSamePlugin(a: Plugin, b: Plugin): boolean {
  const hasRules = Object.keys(a.rules ?? {}).length > 0;
  return hasRules && (a.rules === b.rules || (isText(a.meta?.name) && a.meta.name === b.meta?.name));
}

/** All names under which a config loads a plugin. The name under which most rules are set comes first. */
export function namesOfPlugin(plugin: Plugin, config: ResolvedConfig): string[] {
  const names = unique(config.plugins.flatMap(([name, other]) => (isSamePlugin(plugin, other) ? name : [])));
  const countOf = (name: string): number => config.configured.filter((id) => pluginOfId(id) === name).length;
  return names.length < 2 ? names : names.sort((a, b) => countOf(b) - countOf(a));
}

/**
 * Returns a test of whether a rule id only duplicates another id of the same rule. The ids that the config sets are the
 * preferred ones. If it sets none, the id with the plugin's most used name is.
 */
export function createAliasTest(config: ResolvedConfig): (rule: Rule) => boolean {
  const names = new Map(config.plugins.map(([, plugin]) => [plugin, namesOfPlugin(plugin, config)]));
  return (rule) => {
    const prefixes = (rule.pluginObject && names.get(rule.pluginObject)) ?? [];
    const ids = prefixes.map((prefix) => `${prefix}/${rule.name}`).filter((id) => config.rules.has(id));
    const configuredIds = ids.filter((id) => config.statusOf(id) !== "omitted");
    if (ids.length < 2) return false;
    return configuredIds.length > 0 ? !configuredIds.includes(rule.id) : ids[0] !== rule.id;
  };
}
