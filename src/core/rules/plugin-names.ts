// A config can load one plugin under several names.
import type { ResolvedConfig } from "../config/index.js";
import { pluginOfId, type Plugin, type Rule } from "../eslint/index.js";
import { isText, unique } from "../util/index.js";

function isSamePlugin(a: Plugin, b: Plugin): boolean {
  const hasRules = Object.keys(a.rules ?? {}).length > 0;
  return hasRules && (a.rules === b.rules || (isText(a.meta?.name) && a.meta.name === b.meta?.name));
}

/** All that a config calls a plugin. First comes the name under which most rules are set. */
export function namesOfPlugin(plugin: Plugin, config: ResolvedConfig): string[] {
  const names = unique(config.plugins.flatMap(([name, other]) => (isSamePlugin(plugin, other) ? name : [])));
  const countOf = (name: string): number => config.configured.filter((id) => pluginOfId(id) === name).length;
  return names.length < 2 ? names : names.sort((a, b) => countOf(b) - countOf(a));
}

/** Gives a test for the rules that go by another name of their plugin: one that is set, or the usual one. */
export function goesByOtherName(config: ResolvedConfig): (rule: Rule) => boolean {
  const names = new Map(config.plugins.map(([, plugin]) => [plugin, namesOfPlugin(plugin, config)]));
  return ({ id, name, home }) => {
    const ids = ((home && names.get(home)) ?? [])
      .map((prefix) => `${prefix}/${name}`)
      .filter((each) => config.rules.has(each));
    const set = ids.filter((each) => config.statusOf(each) !== "omitted");
    return ids.length > 1 && !(set.length > 0 ? set : ids.slice(0, 1)).includes(id);
  };
}
