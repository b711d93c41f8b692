// What the terminal and Markdown both say about the repairs of an upgrade.
import { globsText, placeText, type OutputOptions } from "../../core/output/index.js";
import { groupBy, plural, truncateList, unique } from "../../core/util/index.js";
import type { UpgradeResult } from "./index.js";
import type { Note } from "./repair/types.js";

export interface RepairRow {
  places: string;
  text: string;
}

const HOLDERS = { suppressions: "in", override: "by turning it off for those files in", comment: "by a comment in" };

/** Notes that differ only in their place make one row. */
function rowsOf(notes: readonly Note[], { verbose }: OutputOptions): RepairRow[] {
  return [...groupBy(notes, ({ message }) => message)].map(([text, alike]) => ({
    places: truncateList(unique(alike.map(placeText)), verbose ? Infinity : 3),
    text,
  }));
}

export function repairSections(
  { repaired }: UpgradeResult,
  outputOptions: OutputOptions,
): [heading: string, RepairRow[]][] {
  if (!repaired) return [];
  const most = outputOptions.verbose ? Infinity : 3;
  const debt = repaired.debt.map(({ rule, count, locations, by, file }) => ({
    places: truncateList(locations.map(placeText), most),
    text: `${plural(count, "problem")} of "${rule}", held ${HOLDERS[by]} ${file}.`,
  }));
  const gone = [
    ...groupBy(repaired.gone, ({ rule, files }) => `${String(rule === null)} ${globsText(files)}`).values(),
  ].map((alike) => {
    const rules = alike.flatMap(({ rule }) => rule ?? []);
    const text =
      rules.length === 0
        ? "These files are no longer linted."
        : `${truncateList(rules, most * 3)} no longer ${rules.length === 1 ? "runs" : "run"}.`;
    return { places: globsText(alike[0]?.files ?? []), text };
  });
  return [
    ["Repairs", rowsOf(repaired.repairs, outputOptions)],
    ["Held as debt", debt],
    ["No longer checked", gone],
    ["Left for you", rowsOf(repaired.left, outputOptions)],
  ];
}

/** `undefined` where nothing was repaired, and the verdict is the bare upgrade's. */
export function repairedText({ repaired, edits }: UpgradeResult): string | undefined {
  if (!repaired || (repaired.repairs.length + repaired.debt.length === 0 && !edits)) return undefined;
  const subject = repaired.repairs.length + repaired.debt.length === 0 ? "Your lint" : "With these repairs, your lint";
  return repaired.verdict === "fails" ? `${subject} still fails.` : `${subject} passes.`;
}
