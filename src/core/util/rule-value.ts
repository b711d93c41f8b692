import { isDeepStrictEqual } from "node:util";
import { isList, toJson, type Json } from "./values.js";

export const SEVERITIES = ["off", "warn", "error"] as const;
export const STATUSES = ["omitted", ...SEVERITIES] as const;

export type Severity = (typeof SEVERITIES)[number];
/** A rule's severity, or `omitted` if the config does not set the rule. */
export type Status = (typeof STATUSES)[number];

/** A rule's entry in a normalized form, whether it was written as `2`, `"error"` or `["error", ...options]`. */
export interface RuleValue {
  severity: Severity;
  options: unknown[];
}

/** A rule's entry as it appears in results: `["error", ...options]`. */
export type Value = [Severity, ...Json[]];

/** Returns `undefined` for an invalid severity. Pass `anyCase` for eslintrc, the only format that accepts `"ERROR"`. */
export function parseSeverity(entry: unknown, anyCase = false): Severity | undefined {
  const written = isList(entry) ? entry[0] : entry;
  if (typeof written === "number") return SEVERITIES[written];
  const name = anyCase && typeof written === "string" ? written.toLowerCase() : written;
  return SEVERITIES.find((severity) => severity === name);
}

/** An invalid severity counts as `off`, because the config does set the rule, but ESLint does not run it. */
export function parseRuleValue(entry: unknown): RuleValue {
  return { severity: parseSeverity(entry, true) ?? "off", options: isList(entry) ? entry.slice(1) : [] };
}

/** Merges as both config formats do: the last severity wins, and an entry without options keeps the earlier ones. */
export function mergeRuleValues(values: readonly RuleValue[]): RuleValue | undefined {
  const last = values.at(-1);
  if (!last || last.options.length > 0) return last;
  const lastWithOptions = values.findLast(({ options }) => options.length > 0);
  return { severity: last.severity, options: lastWithOptions?.options ?? [] };
}

export function toResultValue({ severity, options }: RuleValue): Value {
  return [severity, ...options.map((option) => toJson(option))];
}

export function isOn(value: RuleValue | undefined): value is RuleValue {
  return value !== undefined && value.severity !== "off";
}

/** A rank for comparing statuses: omitted < off < warn < error. */
export function strictness(status: Status): number {
  return STATUSES.indexOf(status);
}

export function isSameValue(a: RuleValue | undefined, b: RuleValue | undefined): boolean {
  return a?.severity === b?.severity && isDeepStrictEqual(a?.options, b?.options);
}
