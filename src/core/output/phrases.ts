import type { Location } from "../config/index.js";
import type { RuleEntry } from "../rules/index.js";
import { showValue, type Value } from "../util/index.js";
import { joinGlobs } from "./globs.js";

export function deprecationOf({ deprecated, replacedBy, availableUntil }: RuleEntry): string {
  if (!deprecated) return "";
  const replacement = replacedBy.length > 0 ? `replaced by ${replacedBy.join(", ")}` : "no replacement named";
  return availableUntil === null ? replacement : `${replacement}; removed in ${availableUntil}`;
}

/** A value as people write it: a bare severity needs no array. */
export function valueText(value: Value | null): string {
  if (value === null) return "omitted";
  return value.length === 1 ? value[0] : showValue(value);
}

export function placeText({ file, line, column }: Location): string {
  return [file, line, column].filter((part) => part !== null).join(":");
}

export function globsText(files: readonly string[]): string {
  return joinGlobs(files).join(", ");
}
