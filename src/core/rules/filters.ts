import type { Origins, ResolvedConfig } from "../config/index.js";
import { pluginOfId, type Rule } from "../eslint/index.js";
import { compileGlob, didYouMean, oneOf, STATUSES, unique, type Context, type Status } from "../util/index.js";

export const RULE_TYPES = ["problem", "suggestion", "layout"] as const;
export type RuleType = (typeof RULE_TYPES)[number];

/** The name that `group` gives to ESLint's own rules. */
export const CORE_GROUP = "eslint";

export interface Filters {
  /** Only rules that the project itself sets. */
  own?: boolean;
  status?: readonly Status[];
  /** Plugin names; `eslint` is core. */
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
  return [own, fixable, recommended, ...[status, group, type, rule, exclude].map((list) => list?.length)].some(Boolean);
}

/** A rule id is no path: `*unused*` should find a plugin's rule too, so `*` also matches `/`. */
export function matchesAny(id: string, globs: readonly string[] = []): boolean {
  const flat = (text: string): string => text.replaceAll("/", "\u2215");
  return globs.some((glob) => compileGlob(glob).match(id) || compileGlob(flat(glob)).match(flat(id)));
}

export function pluginOf(id: string, rule: Rule | undefined): string | null {
  return rule ? rule.plugin : pluginOfId(id);
}

export function validateFilters(filters: Filters, configs: readonly ResolvedConfig[], context: Context): void {
  for (const status of filters.status ?? []) oneOf("status", status, STATUSES);
  for (const type of filters.type ?? []) oneOf("type", type, RULE_TYPES);
  for (const included of filters.include ?? []) oneOf("value for --include", included, ["deprecated"]);
  const ids = filters.rule?.length
    ? unique(configs.flatMap(({ rules, configured }) => [...rules.keys(), ...configured]))
    : [];
  for (const glob of filters.rule ?? []) {
    if (!ids.some((id) => matchesAny(id, [glob]))) context.note(`No rule matches "${glob}".${didYouMean(glob, ids)}`);
  }
  if (!filters.group?.length) return;
  const plugins = configs.flatMap((config) => [
    ...config.plugins.map(([name]) => name || "rulesdir"),
    ...config.configured.flatMap((id) => pluginOf(id, config.rules.get(id)) ?? []),
  ]);
  for (const group of filters.group) oneOf("group", group, unique([CORE_GROUP, ...plugins.sort()]));
}

/** Cheap tests come first: the later ones load the rule. */
export function passes(id: string, filters: Filters, config: ResolvedConfig, origins?: Origins): boolean {
  const rule = config.rules.get(id);
  const plugin = pluginOf(id, rule);
  const among = (list: readonly string[] | undefined, value: () => string | null | undefined): boolean =>
    !list?.length || list.includes(value() ?? "");
  return (
    (filters.core !== false || plugin !== null) &&
    among(filters.group, () => plugin ?? CORE_GROUP) &&
    among(filters.status, () => config.statusOf(id)) &&
    (!filters.rule?.length || matchesAny(id, filters.rule)) &&
    !matchesAny(id, filters.exclude) &&
    (!filters.own || config.reachedSettingsOf(id).some((setting) => origins?.setting(setting).own)) &&
    among(filters.type, () => rule?.type) &&
    (!filters.fixable || rule?.fixable === true) &&
    (!filters.recommended || rule?.recommended === true)
  );
}
