// Short pieces of text that the reports of several commands share. None of them is escaped.
import type { Location } from "../config/index.js";
import type { RuleEntry } from "../rules/index.js";
import { showValue, type Value } from "../util/index.js";
import { joinGlobs } from "./globs.js";

/** Says whose version it is in which a rule will be removed, as in "ESLint 11.0.0". */
export function removalVersionText(ruleId: string, version: string): string {
  return ruleId.includes("/") ? `version ${version} of its plugin` : `ESLint ${version}`;
}

/** For example, "replaced by a, b; removed in ESLint 11.0.0". It is empty if the rule is not deprecated. */
export function deprecationText({ id, deprecated, replacedBy, availableUntil }: RuleEntry): string {
  if (!deprecated) return "";
  const replacement = replacedBy.length > 0 ? `replaced by ${replacedBy.join(", ")}` : "no replacement named";
  return availableUntil === null ? replacement : `${replacement}; removed in ${removalVersionText(id, availableUntil)}`;
}

/** Formats a rule's entry as an array, or as just the severity if it has no options. */
export function valueText(value: Value | null): string {
  if (value === null) return "omitted";
  return value.length === 1 ? value[0] : showValue(value);
}

/** Formats a location as `file:line:column`, without the parts that are unknown. */
export function locationText({ file, line, column }: Location): string {
  return [file, line, column].filter((part) => part !== null).join(":");
}

export function globsText(globs: readonly string[]): string {
  return joinGlobs(globs).join(", ");
}
