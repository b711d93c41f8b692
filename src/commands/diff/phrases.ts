// The wording that the text report and the Markdown report share.
import { valueText } from "../../core/output/index.js";
import { getNested, fingerprint, isRecord, plural, showValue } from "../../core/util/index.js";
import type { Change } from "./compare/rules.js";
import type { SetupChange } from "./compare/setup.js";
import type { Impact } from "./impact/summary.js";

/** Shows the options that differ from `others`. Of an object, it shows only the properties that differ. */
function differingOptionsText(options: readonly unknown[], others: readonly unknown[]): string {
  const parts = options.flatMap((option, index) => {
    const other = others[index];
    if (!isRecord(option)) return fingerprint(option) === fingerprint(other) ? [] : [showValue(option)];
    const keys = Object.keys(option).filter((key) => fingerprint(option[key]) !== fingerprint(getNested(other, key)));
    return keys.map((key) => `${key}: ${showValue(option[key])}`);
  });
  return parts.join(", ");
}

function defaultsText({ before, after }: NonNullable<Change["defaults"]>): string {
  return `its default changed: ${differingOptionsText(before, after)} → ${differingOptionsText(after, before)}`;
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
