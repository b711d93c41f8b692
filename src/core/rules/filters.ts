// The options that narrow a list of rules, such as `--status` and `--group`.
import type { Origins, ResolvedConfig } from "../config/index.js";
import { pluginOfId, type Rule } from "../eslint/index.js";
import { compileGlob, didYouMean, parseChoice, STATUSES, unique, type Context, type Status } from "../util/index.js";

export const RULE_TYPES = ["problem", "suggestion", "layout"] as const;
export type RuleType = (typeof RULE_TYPES)[number];

/** The name that `group` gives to ESLint's own rules. */
export const CORE_GROUP = "eslint";

export interface Filters {
  /** Only rules that the project itself sets. */
  own?: boolean;
  status?: readonly Status[];
  /** Plugin names. `eslint` selects the core rules. */
  group?: readonly string[];
  type?: readonly RuleType[];
  fixable?: boolean;
  recommended?: boolean;
  /** Globs of rule ids to keep. */
  rule?: readonly string[];
  /** Globs of rule ids to leave out. */
  exclude?: readonly string[];
  /** `false` leaves out core rules. */
  core?: boolean;
  /** `deprecated` counts deprecated rules as available. */
  include?: readonly "deprecated"[];
}

export function hasFilter({ own, fixable, recommended, status, group, type, rule, exclude }: Filters): boolean {
  return [own, fixable, recommended].some(Boolean) || [status, group, type, rule, exclude].some((list) => list?.length);
}

/** Whether a rule id matches one of the globs. `*` also matches `/`, so that `*unused*` finds plugin rules too. */
export function matchesRuleGlobs(id: string, globs: readonly string[] = []): boolean {
  const maskSlashes = (text: string): string => text.replaceAll("/", "\u2215");
  return globs.some((glob) => compileGlob(glob).match(id) || compileGlob(maskSlashes(glob)).match(maskSlashes(id)));
}

export function pluginOf(id: string, rule: Rule | undefined): string | null {
  return rule ? rule.plugin : pluginOfId(id);
}

/**
 * Throws for an unknown status, type, group or `include` value. A `rule` glob that matches nothing only gets a note.
 */
export function validateFilters(filters: Filters, configs: readonly ResolvedConfig[], context: Context): void {
  for (const status of filters.status ?? []) parseChoice("status", status, STATUSES);
  for (const type of filters.type ?? []) parseChoice("type", type, RULE_TYPES);
  for (const included of filters.include ?? []) parseChoice("value for --include", included, ["deprecated"]);
  const ids = filters.rule?.length
    ? unique(configs.flatMap(({ rules, configured }) => [...rules.keys(), ...configured]))
    : [];
  for (const glob of filters.rule ?? []) {
    if (!ids.some((id) => matchesRuleGlobs(id, [glob])))
      context.note(`No rule matches "${glob}".${didYouMean(glob, ids)}`);
  }
  if (!filters.group?.length) return;
  const plugins = configs.flatMap((config) => [
    ...config.plugins.map(([name]) => name || "rulesdir"),
    ...config.configured.flatMap((id) => pluginOf(id, config.rules.get(id)) ?? []),
  ]);
  for (const group of filters.group) parseChoice("group", group, unique([CORE_GROUP, ...plugins.sort()]));
}

/**
 * Whether a rule passes all filters. The tests of `type`, `fixable` and `recommended` load the rule, so they come last.
 */
export function passesFilters(id: string, filters: Filters, config: ResolvedConfig, origins?: Origins): boolean {
  const rule = config.rules.get(id);
  const plugin = pluginOf(id, rule);
  const isAllowed = (list: readonly string[] | undefined, value: () => string | null | undefined): boolean =>
    !list?.length || list.includes(value() ?? "");
  return (
    (filters.core !== false || plugin !== null) &&
    isAllowed(filters.group, () => plugin ?? CORE_GROUP) &&
    isAllowed(filters.status, () => config.statusOf(id)) &&
    (!filters.rule?.length || matchesRuleGlobs(id, filters.rule)) &&
    !matchesRuleGlobs(id, filters.exclude) &&
    (!filters.own || config.reachedSettingsOf(id).some((setting) => origins?.setting(setting).own)) &&
    isAllowed(filters.type, () => rule?.type) &&
    (!filters.fixable || rule?.fixable === true) &&
    (!filters.recommended || rule?.recommended === true)
  );
}
