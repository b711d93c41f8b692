// Compares an alternative with the current options, by the violations that it resolves and those that it introduces.
import type { Tally } from "../../../core/lint/index.js";
import type { OptionSet } from "./option-set.js";

/** An option is the project's style if it resolves at least this many violations for each that it introduces. */
const CLEAR_RATIO = 3;
/** Fewer resolved violations than this do not show that the project has chosen an option. */
export const MIN_RESOLVED = 5;
/** Dropping an alternative before all files are linted takes stronger evidence. */
const EARLY_DROP = { ratio: 10, violations: 40, files: 8 };
/** If two styles are within this ratio after this many differing files, further files will not decide between them. */
const EVEN_SPLIT = { ratio: 2, files: 80 };

/**
 * Counts the violations of the current options that the alternative does not report. If `semi: "always"` reports 100
 * lines, and `"never"` reports 5 other lines, then `"never"` resolves 100 violations and introduces 5.
 */
export function resolvedBy(alternative: Tally, current: Tally): number {
  return current.violations - (alternative.violations - alternative.introduced);
}

export function isClearlyBetter(alternative: Tally, current: Tally): boolean {
  return resolvedBy(alternative, current) >= Math.max(MIN_RESOLVED, CLEAR_RATIO * alternative.introduced);
}

/** Whether the alternative is neither clearly better nor clearly worse. */
export function isTied(alternative: Tally, current: Tally): boolean {
  const isClearlyWorse = alternative.introduced >= CLEAR_RATIO * resolvedBy(alternative, current);
  return !isClearlyWorse && !isClearlyBetter(alternative, current);
}

/** An alternative that resolves at least half of the violations is another style, not a refinement of this one. */
export function resolvesMost(alternative: Tally, current: Tally): boolean {
  return resolvedBy(alternative, current) * 2 >= current.violations;
}

/** Whether a tied alternative is a second style of the project, rather than a few exceptions. */
export function isSecondStyle(alternative: Tally, current: Tally): boolean {
  const isRival = alternative.introduced > 0 && resolvedBy(alternative, current) >= MIN_RESOLVED;
  return isRival && resolvesMost(alternative, current);
}

/** Whether the alternative is so much worse that it need not be tried on the remaining files. */
export function isFarWorse(alternative: OptionSet, current: Tally): boolean {
  if (alternative.differingFiles < EARLY_DROP.files) return false;
  const resolved = Math.max(alternative.expectedResolved, resolvedBy(alternative, current));
  return alternative.introduced >= Math.max(EARLY_DROP.violations, EARLY_DROP.ratio * resolved);
}

export function isEvenSplit(alternative: OptionSet, current: Tally): boolean {
  if (alternative.differingFiles < EVEN_SPLIT.files || !resolvesMost(alternative, current)) return false;
  const counts = [resolvedBy(alternative, current), alternative.introduced];
  return Math.max(...counts) < EVEN_SPLIT.ratio * Math.min(...counts);
}

export function changeSameOption(a: OptionSet, b: OptionSet): boolean {
  return a.variations.some(({ path }) => b.variations.some((other) => other.path.join() === path.join()));
}
