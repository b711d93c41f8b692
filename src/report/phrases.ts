import type { ExplainResult } from "../api/index.js";
import type { Change, ExplainedSetting, Finding, OxlintExplanation, RuleEntry, SetupChange } from "../audit/index.js";
import { dig, fingerprint, isRecord, plural, showValue, type Value } from "../shared/index.js";
import type { Impact } from "../trial/index.js";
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

/** Two lists of options, with only the members in which they differ. */
function defaultsText({ before, after }: NonNullable<Change["defaults"]>): string {
  const differing = (mine: readonly unknown[], theirs: readonly unknown[]): string =>
    mine
      .flatMap((option, at) => {
        if (!isRecord(option)) return fingerprint(option) === fingerprint(theirs[at]) ? [] : showValue(option);
        const keys = Object.keys(option).filter(
          (key) => fingerprint(option[key]) !== fingerprint(dig(theirs[at], key)),
        );
        return keys.map((key) => `${key}: ${showValue(option[key])}`);
      })
      .join(", ");
  return `its default changed: ${differing(before, after)} → ${differing(after, before)}`;
}

/** Such as "3 new, 2 with an autofix; 1 gone". */
export function impactText({ added, fixable, vanished }: Impact): string {
  const fixes = fixable > 0 ? `, ${fixable === added ? "all" : fixable} with an autofix` : "";
  return [added > 0 && `${added} new${fixes}`, vanished > 0 && `${vanished} gone`].filter(Boolean).join("; ");
}

/** Such as "3 files: a.ts, b.ts, c.ts". */
export function examplesText({ count, examples }: SetupChange): string {
  if (count === 0) return "no such file yet";
  return `${plural(count, "file")}: ${examples.join(", ")}${count > examples.length ? ", ..." : ""}`;
}

export function changeText({ before, after, defaults }: Change): string {
  if (defaults) return defaultsText(defaults);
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

export function layerText({ title, extends: chain }: Pick<ExplainedSetting, "title" | "extends">): string {
  return chain.length > 0 ? `via ${chain.join(" > ")}` : title;
}

export function tallyText(findings: readonly Finding[]): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return `${plural(findings.length, "problem")} (${plural(errors, "error")}, ${plural(findings.length - errors, "warning")})`;
}

export function globsText(files: readonly string[]): string {
  return joinGlobs(files).join(", ");
}

const OXLINT_STATUSES: Record<Exclude<OxlintExplanation["status"], "runs">, string> = {
  "not-installed": "oxlint is not installed",
  "not-run": "nothing runs oxlint",
  skips: "oxlint skips the file",
  lacks: "oxlint lacks the rule",
  off: "oxlint has it off",
  types: "oxlint runs without types",
  "file-type": "oxlint does not run it on this type of file",
  "no-test": "oxlint does not take the file for a test",
};

/** Who runs a rule on one file. `undefined` without oxlint. */
export function runByText({ effective, oxlint }: ExplainResult): string | undefined {
  if (!oxlint) return undefined;
  const inEslint = effective.some(({ value }) => value !== null && value[0] !== "off");
  const place = oxlint.file === null ? "" : ` (${placeText({ ...oxlint, column: null })})`;
  if (oxlint.status === "runs")
    return `Run by ${inEslint ? "ESLint, and by " : ""}oxlint as ${valueText(oxlint.value)}${place}.`;
  return `Run by ${inEslint ? "ESLint alone" : "neither linter"}: ${OXLINT_STATUSES[oxlint.status]}${place}.`;
}
