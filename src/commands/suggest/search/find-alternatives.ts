import fs from "node:fs";
import { NO_VIOLATIONS, type LintTarget, type Measurement, type Runner, type Tally } from "../../../core/lint/index.js";
import { cached, sum, uniqueBy } from "../../../core/util/index.js";
import { MIN_RESOLVED, resolvedBy, resolvesMost } from "./compare-options.js";
import type { OptionSearch } from "./option-search.js";
import type { OptionSet } from "./option-set.js";
import type { Variation } from "./variations.js";

const MAX_ALTERNATIVES = 6;

/** An option set's counts on the worst files. */
interface Score extends Tally {
  set: OptionSet;
}

function scoreOf(set: OptionSet, measurements: readonly Measurement[]): Score {
  const tallies = measurements.map((measurement) => measurement.tallies.get(set.variant.id) ?? NO_VIOLATIONS);
  return {
    ...NO_VIOLATIONS,
    set,
    violations: sum(tallies.map(({ violations }) => violations)),
    introduced: sum(tallies.map(({ introduced }) => introduced)),
  };
}

function setsOf(scores: readonly Score[]): OptionSet[] {
  return scores.map(({ set }) => set);
}

function hasMeaning({ variations }: OptionSet, meaning: Variation["meaning"]): boolean {
  return variations.every((variation) => variation.meaning === meaning);
}

/**
 * Fixes the worst files with the current options, and returns the sets that report the fixed code. The other sets only
 * turn a check off. After `quotes: "double"` has fixed `'a'` to `"a"`, the option `"single"` reports the result, and
 * `{ avoidEscape: true }` does not. Returns `undefined` if nothing was fixed.
 */
function findSetsRejectingFixes(
  search: OptionSearch,
  sets: readonly OptionSet[],
  runner: Runner,
): Set<OptionSet> | undefined {
  if (!search.candidate.rule.fixable) return undefined;
  let rejecting: Set<OptionSet> | undefined;
  for (const target of search.worstFiles.targets) {
    const undecided = sets.filter((set) => !rejecting?.has(set));
    if (undecided.length === 0) break;
    const linter = runner.linterOf(target);
    try {
      const { text, fixedBy } = linter.fix(target.file, fs.readFileSync(target.file, "utf8"), [search.trial([])], 1);
      if (fixedBy.size === 0) continue;
      const measurement = linter.measure(target.file, [search.trial(undecided, false)], text);
      rejecting ??= new Set();
      for (const set of undecided) if (scoreOf(set, [measurement]).introduced > 0) rejecting.add(set);
    } catch {
      // A fix that throws is no evidence for or against any set.
    }
  }
  return rejecting;
}

/** Keeps the option sets that ask for another style, and drops those that only check less. */
function keepStyles(search: OptionSearch, scores: readonly Score[], runner: Runner): Score[] {
  const unclear = setsOf(scores).filter((set) => !hasMeaning(set, "opposite"));
  const rejecting = findSetsRejectingFixes(search, unclear, runner);
  return scores.filter(({ set, introduced }) => {
    if (hasMeaning(set, "opposite")) return true;
    if (rejecting) return rejecting.has(set);
    // Without a fix, a set counts as a style if it reports something new, or if its name suggests a style.
    return introduced > 0 || hasMeaning(set, "choice");
  });
}

function changesMainOption({ variations }: OptionSet): boolean {
  const path = variations[0]?.path;
  return path?.length === 1 && path[0] === 0;
}

/**
 * Chooses the few styles that are worth a whole pass. The main option comes first: for `indent`, `2` or `"tab"` is
 * decided before `{ SwitchCase: 1 }`, which refines it. If no value of the main option halves the violations, the best
 * value of each option is taken.
 */
function shortlist(styles: readonly Score[], current: Tally): Score[] {
  const ranked = styles.toSorted((a, b) => a.violations - b.violations);
  const decisive = ranked.filter(
    ({ set, violations }) => changesMainOption(set) && violations * 2 <= current.violations,
  );
  if (decisive.length > 0) return decisive.slice(0, 2);
  return uniqueBy(ranked, ({ set }) => set.variations[0]?.path.join()).slice(0, MAX_ALTERNATIVES);
}

function chooseAlternatives(
  search: OptionSearch,
  sets: readonly OptionSet[],
  measurements: readonly Measurement[],
  runner: Runner,
): OptionSet[] {
  const current = scoreOf(search.current, measurements);
  const scores = sets
    .filter(({ variant }) => !measurements.some(({ crashes }) => crashes.has(variant.id)))
    .map((set) => scoreOf(set, measurements));
  const isHelpful = (score: Score): boolean =>
    resolvedBy(score, current) > 0 && (score.violations < current.violations || resolvesMost(score, current));
  const styles = keepStyles(search, scores.filter(isHelpful), runner);
  const chosen = shortlist(styles, current);

  // A set that had no effect on these files, or that missed the shortlist, may be tried again in a later round.
  search.optionSets.forget(setsOf(scores.filter((score) => resolvedBy(score, current) === 0)));
  search.optionSets.forget(setsOf(styles.filter((score) => !chosen.includes(score))));
  for (const score of chosen) score.set.expectedResolved = resolvedBy(score, current);
  return setsOf(chosen);
}

function needsAlternatives({ state, current, candidate }: OptionSearch): boolean {
  if (state.name !== "concluded" || state.splitWith) return false;
  // Options that the project chose stay as they are.
  if (candidate.keepsOptions || candidate.options.length > 0) return false;
  // A pass that stopped early has not counted all the violations.
  return current.violations >= (state.stopReason ? 1 : MIN_RESOLVED);
}

/** Tries each single change of options on a rule's worst files, and adds the helpful ones to its alternatives. */
export function findAlternatives(searches: readonly OptionSearch[], runner: Runner): void {
  const attempts = searches
    .filter(needsAlternatives)
    .map((search) => ({
      search,
      sets: search.optionSets.singleChangesOf(search.current),
      measurements: [] as Measurement[],
    }))
    .filter(({ sets }) => sets.length > 0);

  // A file that is among the worst for several rules is linted once.
  const byFile = new Map<LintTarget, typeof attempts>();
  for (const attempt of attempts)
    for (const target of attempt.search.worstFiles.targets) cached(byFile, target, () => []).push(attempt);
  for (const [target, fileAttempts] of byFile) {
    const trials = fileAttempts.map(({ search, sets }) => search.trial(sets, false));
    const measurement = runner.linterOf(target).measure(target.file, trials);
    for (const { measurements } of fileAttempts) measurements.push(measurement);
  }

  for (const { search, sets, measurements } of attempts)
    search.alternatives.push(...chooseAlternatives(search, sets, measurements, runner));
}
