import type { ExplainedSetting } from "../commands/explain/rule.js";
import type { OverviewRule } from "../commands/overview/index.js";
import type { Value } from "../core/util/index.js";

/** How a rule's value is spread over the files, in the order of the matrix. */
export const SPREADS = {
  differs: "Differ from file to file",
  partly: "Set for some files only",
  same: "The same everywhere",
  unset: "Not set",
};
export type Spread = keyof typeof SPREADS;

/** Equal for values that lint alike. The options of a rule that is off do nothing. */
export function keyOf(value: Value | null): string {
  return value?.[0] === "off" ? "off" : JSON.stringify(value);
}

export function spreadOf({ effective }: OverviewRule): Spread {
  const values = new Set(effective.flatMap(({ value }) => (value ? keyOf(value) : [])));
  if (values.size === 0) return "unset";
  if (values.size > 1) return "differs";
  return effective.some(({ value }) => value === null) ? "partly" : "same";
}

export function settingsAmong({ settings }: OverviewRule, layers: readonly number[]): ExplainedSetting[] {
  return settings.filter(({ index }) => layers.includes(index));
}

/** The last severity wins, and a bare severity keeps the options before it. */
export function valueAmong(rule: OverviewRule, layers: readonly number[]): Value | null {
  const values = settingsAmong(rule, layers).map(({ value }) => value);
  const last = values.at(-1);
  return last ? [last[0], ...(values.findLast(({ length }) => length > 1)?.slice(1) ?? [])] : null;
}
