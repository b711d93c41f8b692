// The lists of rules that find-rules prints, such as the current, unused and deprecated rules.
import type { ResolvedConfig } from "../config/index.js";
import { compareText, groupBy, unique, type Status } from "../util/index.js";
import { createUnusedFilter } from "./entries.js";
import { CORE_GROUP, pluginOf, type Filters } from "./filters.js";
import { currentSuccessors } from "./successors.js";

/** The lists, in the order in which they are printed. */
export const LIST_NAMES = ["current", "plugin", "all", "unused", "deprecated", "rules"] as const;
export type ListName = (typeof LIST_NAMES)[number];

/** What is known about a rule without loading it. */
export interface BriefEntry {
  id: string;
  /** `null` for a core rule. */
  plugin: string | null;
  status: Status;
}

export interface RuleEntry extends BriefEntry {
  deprecated: boolean;
  replacedBy: string[];
  /** The version that removes a deprecated rule. */
  availableUntil: string | null;
  type: string | null;
  fixable: boolean;
  url: string | null;
  description: string | null;
  /** Whether ESLint or the rule's plugin recommends the rule. */
  recommended: boolean;
}

export interface PluginSummary extends Record<Status, number> {
  plugin: string;
  total: number;
  deprecated: number;
}

export function briefEntryOf(id: string, config: ResolvedConfig): BriefEntry {
  return { id, plugin: pluginOf(id, config.rules.get(id)), status: config.statusOf(id) };
}

export function ruleEntryOf(id: string, config: ResolvedConfig): RuleEntry {
  const rule = config.rules.get(id);
  return {
    ...briefEntryOf(id, config),
    deprecated: rule?.deprecated ?? false,
    replacedBy: rule?.deprecated ? currentSuccessors(rule, config) : [],
    availableUntil: rule?.availableUntil ?? null,
    type: rule?.type ?? null,
    fixable: rule?.fixable ?? false,
    url: rule?.url ?? null,
    description: rule?.description ?? null,
    recommended: rule?.recommended ?? false,
  };
}

/**
 * The sorted ids of the rules in a list. `configs` are all configs of the command. They matter only for `unused`, where
 * the entries of a package share the responsibility for a rule.
 */
export function ruleIdsInList(
  list: ListName,
  config: ResolvedConfig,
  { include }: Pick<Filters, "include"> = {},
  configs: readonly ResolvedConfig[] = [],
): string[] {
  const isDeprecated = (id: string): boolean => config.rules.get(id)?.deprecated ?? false;
  const isListed = (id: string): boolean => include?.includes("deprecated") === true || !isDeprecated(id);
  const available = [...config.rules.keys()];
  const lists: Record<ListName, () => string[]> = {
    current: () => [...config.configured],
    plugin: () => available.filter((id) => config.rules.get(id)?.plugin !== null && isListed(id)),
    all: () => available.filter(isListed),
    unused() {
      const configured = new Set(config.configured);
      const countsAsUnused = createUnusedFilter(config, configs);
      return available.filter((id) => !configured.has(id) && countsAsUnused(id) && isListed(id));
    },
    deprecated: () => config.configured.filter(isDeprecated),
    rules: () => unique([...config.configured, ...available.filter(isListed)]),
  };
  return lists[list]().sort(compareText);
}

/**
 * Counts the given rules by plugin and status, with the core rules first. Ids of rules that do not exist are skipped.
 */
export function summarizeByPlugin(ids: readonly string[], config: ResolvedConfig): PluginSummary[] {
  const rules = ids.flatMap((id) => config.rules.get(id) ?? []);
  return [...groupBy(rules, ({ plugin }) => plugin)]
    .sort(([a], [b]) => compareText(a ?? "", b ?? ""))
    .map(([plugin, pluginRules]) => {
      const row = {
        plugin: plugin ?? CORE_GROUP,
        total: pluginRules.length,
        omitted: 0,
        off: 0,
        warn: 0,
        error: 0,
        deprecated: 0,
      };
      for (const rule of pluginRules) {
        row[config.statusOf(rule.id)]++;
        if (rule.deprecated) row.deprecated++;
      }
      return row;
    });
}
