import { isDeepStrictEqual } from "node:util";
import { isList, toJson, type Json } from "./values.js";

export const SEVERITIES = ["off", "warn", "error"] as const;
export const STATUSES = ["omitted", ...SEVERITIES] as const;

export type Severity = (typeof SEVERITIES)[number];
export type Status = (typeof STATUSES)[number];

/** A rule's entry, whichever way it was written. */
export interface RuleValue {
  severity: Severity;
  options: unknown[];
}

/** A rule's entry in results: `["error", ...options]`. */
export type Value = [Severity, ...Json[]];

/** Only eslintrc accepts a severity in upper case. */
export function parseSeverity(entry: unknown, anyCase = false): Severity | undefined {
  const written = isList(entry) ? entry[0] : entry;
  if (typeof written === "number") return SEVERITIES[written];
  const name = anyCase && typeof written === "string" ? written.toLowerCase() : written;
  return SEVERITIES.find((severity) => severity === name);
}

/** A bad severity reads as `off`: the rule was decided on, and ESLint does not run it. */
export function parseRuleValue(entry: unknown): RuleValue {
  return { severity: parseSeverity(entry, true) ?? "off", options: isList(entry) ? entry.slice(1) : [] };
}

/** As in both config formats: the last severity wins, and a bare severity keeps the options before it. */
export function mergeRuleValues(values: readonly RuleValue[]): RuleValue | undefined {
  const last = values.at(-1);
  if (!last || last.options.length > 0) return last;
  return { severity: last.severity, options: values.findLast(({ options }) => options.length > 0)?.options ?? [] };
}

export function toValue({ severity, options }: RuleValue): Value {
  return [severity, ...options.map((option) => toJson(option))];
}

export function isOn(value: RuleValue | undefined): value is RuleValue {
  return value !== undefined && value.severity !== "off";
}

export function strictness(status: Status): number {
  return STATUSES.indexOf(status);
}

export function isSameValue(a: RuleValue | undefined, b: RuleValue | undefined): boolean {
  return a?.severity === b?.severity && isDeepStrictEqual(a?.options, b?.options);
}
