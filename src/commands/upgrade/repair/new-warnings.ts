// A warning does not fail the lint, so no repair suppresses it. The report must still name those that are new.
import { groupBy, sum } from "../../../core/util/index.js";
import type { SideReport } from "../side/types.js";
import type { StepResult } from "./types.js";

export interface NewWarnings {
  rule: string;
  count: number;
  files: string[];
}

/** Compares the number of each rule's problems in each file, since the repairs move lines. */
export function findNewWarnings(before: SideReport, after: SideReport, renames: StepResult["renames"]): NewWarnings[] {
  // A lint with `--quiet` prints no warnings.
  if (after.outcome.warnings === 0) return [];
  const lintedBefore = new Map(before.linted ?? []);
  const newIds = new Map(renames);
  const increases = (after.linted ?? []).flatMap(([file, { reported }]) => {
    const oldProblems = groupBy(lintedBefore.get(file)?.reported ?? [], ({ rule }) => newIds.get(rule) ?? rule);
    const warnings = groupBy(
      reported.filter(({ isError }) => !isError),
      ({ rule }) => rule,
    );
    return [...warnings]
      .map(([rule, { length }]) => ({ rule, file, count: length - (oldProblems.get(rule)?.length ?? 0) }))
      .filter(({ count }) => count > 0);
  });
  return [...groupBy(increases, ({ rule }) => rule)].map(([rule, group]) => ({
    rule,
    count: sum(group.map(({ count }) => count)),
    files: group.map(({ file }) => file),
  }));
}
