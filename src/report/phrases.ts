import type { Change, ExplainedSetting, Finding, RuleEntry } from "../audit/index.js";
import { plural, showValue, type Value } from "../shared/index.js";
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

export function changeText({ before, after }: Change): string {
  if (!before) return after ? valueText(after) : "";
  return after ? `${valueText(before)} → ${valueText(after)}` : `was ${valueText(before)}`;
}

export function placeText({ file, line, column }: Pick<ExplainedSetting, "file" | "line" | "column">): string {
  return [file, line, column].filter((part) => part !== null).join(":");
}

export function originText(setting: ExplainedSetting): string {
  if (setting.own) return placeText(setting) + (setting.line === null ? " (computed)" : "");
  return setting.package ?? "a dependency";
}

export function layerText({ name, index, extends: chain }: ExplainedSetting): string {
  return chain.length > 0 ? `via ${chain.join(" > ")}` : (name ?? `layer ${index}`);
}

export function tallyText(findings: readonly Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return `${plural(findings.length, "problem")} (${plural(errors, "error")}, ${plural(findings.length - errors, "warning")})`;
}

export function globsText(files: readonly string[]): string {
  return joinGlobs(files).join(", ");
}
