// The wording about repairs that the terminal report and the Markdown report share.
import { globsText, joinGlobs, locationText, type OutputOptions } from "../../core/output/index.js";
import { capitalize, groupBy, plural, sum, truncateList, unique } from "../../core/util/index.js";
import type { UpgradeResult } from "./index.js";
import { hasRepairs, type Debt, type LocatedMessage, type MigrationDifference } from "./repair/types.js";

interface RepairRow {
  places: string;
  text: string;
}

function describeSuppression({ by, file }: Debt): string {
  if (by === "comment") return "by disable comments";
  return by === "override" ? `by turning the rule off for those files in ${file}` : `in ${file}`;
}

function describeGlobs(globs: readonly string[], limit: number): string {
  return truncateList(joinGlobs(globs), limit);
}

/** Messages that differ only in their location share one row. */
function rowsOf(messages: readonly LocatedMessage[], { verbose }: OutputOptions): RepairRow[] {
  return [...groupBy(messages, ({ message }) => message)].map(([text, group]) => ({
    places: truncateList(unique(group.map(locationText)), verbose ? Infinity : 3),
    text,
  }));
}

/** Each cause has one row, in which the rules that change in the same way share a sentence. */
function differenceRows(differences: readonly MigrationDifference[], limit: number): RepairRow[] {
  return [...groupBy(differences, ({ cause }) => cause)].map(([cause, ofCause]) => {
    const sentences = [...groupBy(ofCause, ({ summary }) => summary)].map(([summary, group]) => {
      const rules = unique(group.flatMap(({ rule }) => rule ?? []));
      if (rules.length > 0) return `${capitalize(summary)}: ${truncateList(rules, limit * 3)}.`;
      return `In ${describeGlobs(unique(group.flatMap(({ files }) => files)), limit)}, ${summary}.`;
    });
    return { places: cause, text: sentences.join(" ") };
  });
}

export function repairSections(
  { repaired, edits }: UpgradeResult,
  outputOptions: OutputOptions,
): [heading: string, RepairRow[]][] {
  if (!repaired) return [];
  const limit = outputOptions.verbose ? Infinity : 3;
  const debtByPhrase = groupBy(repaired.debt, (entry) => `"${entry.rule}", suppressed ${describeSuppression(entry)}`);
  const debt = [...debtByPhrase].map(([phrase, group]) => ({
    places: truncateList(group.flatMap(({ locations }) => locations).map(locationText), limit),
    text: `${plural(sum(group.map(({ count }) => count)), "problem")} of ${phrase}.`,
  }));
  // Without repairs or edits, "Problems in the code" has listed these warnings already.
  const newWarnings = (hasRepairs(repaired) || edits ? (repaired.newWarnings ?? []) : []).map(
    ({ rule, count, files }) => ({
      places: truncateList(files, limit),
      text: `${plural(count, "warning")} of "${rule}".`,
    }),
  );
  const goneByFiles = groupBy(repaired.gone, ({ rule, files }) => `${String(rule === null)} ${globsText(files)}`);
  const gone = [...goneByFiles.values()].map((group) => {
    const rules = group.map(({ rule }) => rule).filter((rule) => rule !== null);
    const text =
      rules.length === 0
        ? "These files are no longer linted."
        : `${truncateList(rules, limit * 3)} no longer ${rules.length === 1 ? "runs" : "run"}.`;
    return { places: describeGlobs(group[0]?.files ?? [], limit), text };
  });
  return [
    ["Repairs", rowsOf(repaired.repairs, outputOptions)],
    ["What the flat config does differently", differenceRows(repaired.differences ?? [], limit)],
    ["Suppressed problems", debt],
    ["New warnings", newWarnings],
    ["No longer checked", gone],
    ["Check by hand", rowsOf(repaired.warnings, outputOptions)],
    ["Still to fix", rowsOf(repaired.left, outputOptions)],
  ];
}

/** Returns `undefined` if there are neither repairs nor edits, since the first verdict then says everything. */
export function repairedVerdictText({ repaired, edits, lint }: UpgradeResult): string | undefined {
  if (!repaired) return undefined;
  if (!hasRepairs(repaired) && !edits) return undefined;
  const subject = hasRepairs(repaired) ? "With these repairs, your lint" : "Your lint";
  const reminder = repaired.warnings.length > 0 ? ' Before you merge, see "Check by hand".' : "";
  if (repaired.verdict !== "fails") return `${subject} passes.${reminder}`;
  // Without edits, the first verdict has said this already.
  const today =
    edits && lint.before.verdict === "fails" ? ` It fails today too: ${lint.before.reasons.join("; ")}.` : "";
  return `${subject} still fails.${today}`;
}
