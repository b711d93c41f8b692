import type { Tally } from "../../../core/lint/index.js";
import type { OptionSet } from "./option-set.js";

/** An option is the project's style if it resolves at least this many violations for each that it introduces. */
const CLEAR_RATIO = 3;
/** Fewer places than this do not show that the project has chosen an option. */
export const FEWEST_PLACES = 5;
/** Before all files are seen, it takes more to decide. */
const EARLY = { ratio: 10, violations: 40, files: 8 };
/** A split this even, over this many files, will not become clear. */
const EVEN = { ratio: 2, files: 80 };

/**
 * With `semi: "always"` reporting 100 lines, and `"never"` 5 other lines,
 * `"never"` resolves 100 violations and introduces 5.
 */
export function resolvedBy(alternative: Tally, current: Tally): number {
  return current.violations - (alternative.violations - alternative.introduced);
}

export function isClearlyBetter(alternative: Tally, current: Tally): boolean {
  return resolvedBy(alternative, current) >= Math.max(FEWEST_PLACES, CLEAR_RATIO * alternative.introduced);
}

/** Neither clearly better nor clearly worse. */
export function isTied(alternative: Tally, current: Tally): boolean {
  const isClearlyWorse = alternative.introduced >= CLEAR_RATIO * resolvedBy(alternative, current);
  return !isClearlyWorse && !isClearlyBetter(alternative, current);
}

/** If so, it is another style, and no mere refinement of the current one. */
export function resolvesMost(alternative: Tally, current: Tally): boolean {
  return resolvedBy(alternative, current) * 2 >= current.violations;
}

/** Whether a tied alternative is a second style of the project, rather than a few strays. */
export function isSecondStyle(alternative: Tally, current: Tally): boolean {
  const isRival = alternative.introduced > 0 && resolvedBy(alternative, current) >= FEWEST_PLACES;
  return isRival && resolvesMost(alternative, current);
}

/** So much worse that the rest of the files need not be tried. */
export function isFarWorse(alternative: OptionSet, current: Tally): boolean {
  if (alternative.differingFiles < EARLY.files) return false;
  const resolved = Math.max(alternative.expectedResolved, resolvedBy(alternative, current));
  return alternative.introduced >= Math.max(EARLY.violations, EARLY.ratio * resolved);
}

export function isEvenSplit(alternative: OptionSet, current: Tally): boolean {
  if (alternative.differingFiles < EVEN.files || !resolvesMost(alternative, current)) return false;
  const counts = [resolvedBy(alternative, current), alternative.introduced];
  return Math.max(...counts) < EVEN.ratio * Math.min(...counts);
}

export function changeSameOption(a: OptionSet, b: OptionSet): boolean {
  return a.variations.some(({ path }) => b.variations.some((other) => other.path.join() === path.join()));
}
