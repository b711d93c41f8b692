import fs from "node:fs";
import { NO_VIOLATIONS, type LintTarget, type Measurement, type Runner, type Tally } from "../../../core/lint/index.js";
import { cached, groupBy, sum } from "../../../core/util/index.js";
import { FEWEST_PLACES, resolvedBy, resolvesMost } from "./compare-options.js";
import type { OptionSearch } from "./option-search.js";
import type { OptionSet } from "./option-set.js";
import type { Variation } from "./variations.js";

const MOST_ALTERNATIVES = 6;

/** An option set's counts on the worst files. */
interface Score extends Tally {
  set: OptionSet;
}

function scoreOf(set: OptionSet, measurements: readonly Measurement[]): Score {
  const tallies = measurements.map((each) => each.tallies.get(set.variant.id) ?? NO_VIOLATIONS);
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

function readsAs({ variations }: OptionSet, wanted: Variation["reading"]): boolean {
  return variations.every(({ reading }) => reading === wanted);
}

/**
 * After `quotes: "double"` has fixed `'a'` to `"a"`, `"single"` reports it, and `{ avoidEscape: true }` does not.
 * Returns the sets that report such fixed code; the others only switch a check off. `undefined` if nothing was fixed.
 */
function rejectingFixedCode(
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
      // A fix that throws shows nothing either way.
    }
  }
  return rejecting;
}

/** Those that ask for another style, rather than for less. */
function keepStyles(search: OptionSearch, scores: readonly Score[], runner: Runner): Score[] {
  const unclear = setsOf(scores).filter((set) => !readsAs(set, "opposite"));
  const rejecting = rejectingFixedCode(search, unclear, runner);
  return scores.filter(({ set, introduced }) => {
    if (readsAs(set, "opposite")) return true;
    if (rejecting) return rejecting.has(set);
    // Without a fix, the sign of a style is a violation of its own, or else its name.
    return introduced > 0 || readsAs(set, "choice");
  });
}

function changesMainOption({ variations }: OptionSet): boolean {
  const path = variations[0]?.path;
  return path?.length === 1 && path[0] === 0;
}

/**
 * For `indent`, `2` and `"tab"` are decided before `{ SwitchCase: 1 }`, which refines them.
 * If no main option halves the violations, the best value of each option is taken.
 */
function shortlist(styles: readonly Score[], current: Tally): Score[] {
  const ranked = styles.toSorted((a, b) => a.violations - b.violations);
  const decisive = ranked.filter(
    ({ set, violations }) => changesMainOption(set) && violations * 2 <= current.violations,
  );
  if (decisive.length > 0) return decisive.slice(0, 2);
  const byOption = groupBy(ranked, ({ set }) => set.variations[0]?.path.join());
  return [...byOption.values()].flatMap((alike) => alike.slice(0, 1)).slice(0, MOST_ALTERNATIVES);
}

function choose(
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

  search.optionSets.forget(setsOf(scores.filter((score) => resolvedBy(score, current) === 0)));
  search.optionSets.forget(setsOf(styles.filter((score) => !chosen.includes(score))));
  for (const score of chosen) score.set.expectedResolved = resolvedBy(score, current);
  return setsOf(chosen);
}

function needsAlternatives({ state, current, candidate }: OptionSearch): boolean {
  if (state.name !== "concluded" || state.splitWith) return false;
  // Options that the project chose stay as they are.
  if (candidate.keepsOptions || candidate.options.length > 0) return false;
  // A pass that stopped early has not seen all the places.
  return current.violations >= (state.stopReason ? 1 : FEWEST_PLACES);
}

/** Tries each single change of options on a rule's worst files, and adds those that help to its alternatives. */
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
  for (const [target, sharing] of byFile) {
    const trials = sharing.map(({ search, sets }) => search.trial(sets, false));
    const measurement = runner.linterOf(target).measure(target.file, trials);
    for (const { measurements } of sharing) measurements.push(measurement);
  }

  for (const { search, sets, measurements } of attempts)
    search.alternatives.push(...choose(search, sets, measurements, runner));
}
