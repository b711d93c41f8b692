import type { SuppressedCounts } from "../config/index.js";
import type { Message } from "../eslint/index.js";
import { NO_VIOLATIONS, type Measurement, type RuleTrial } from "./types.js";

/** A count in the file can be any number. */
const MOST_UNUSED = 10_000;

/** ESLint hides all of a rule's reports in a file if it has no more errors than the count, and otherwise none. */
function isWithin(errors: number, count: number | undefined): boolean {
  return errors > 0 && count !== undefined && errors <= count;
}

/**
 * What the `eslint` command makes of a file's messages. It fails on a suppression that is not used up, so each
 * that is left over becomes an error.
 */
export function applySuppressions(messages: Message[], counts: SuppressedCounts | undefined): Message[] {
  let left = messages;
  for (const [rule, count] of counts ?? []) {
    const errors = messages.filter(({ ruleId, severity }) => ruleId === rule && severity === 2).length;
    if (isWithin(errors, count)) left = left.filter(({ ruleId }) => ruleId !== rule);
    const unused = { ruleId: `(unused suppression of ${rule})`, severity: 2, message: "It does not occur anymore." };
    const spare = Math.min(count - errors, MOST_UNUSED);
    if (spare > 0) left = [...left, ...Array.from({ length: spare }, () => unused)];
  }
  return left;
}

/** The reports of rules on trial that would be left if those rules were errors. */
export function unsuppressedReports(messages: Message[], counts: SuppressedCounts | undefined): Message[] {
  const hidden = [...(counts ?? [])]
    .filter(([rule, count]) => isWithin(messages.filter(({ ruleId }) => ruleId === rule).length, count))
    .map(([rule]) => rule);
  return messages.filter(({ ruleId }) => !hidden.includes(ruleId ?? ""));
}

/** Moves the violations that would be hidden as errors to `suppressed`. */
export function suppressTallies(
  { tallies }: Measurement,
  trials: readonly RuleTrial[],
  counts: SuppressedCounts,
): void {
  for (const { rule, variants } of trials) {
    for (const { id } of counts.has(rule) ? variants : []) {
      const suppressed = tallies.get(id)?.violations ?? 0;
      if (isWithin(suppressed, counts.get(rule))) tallies.set(id, { ...NO_VIOLATIONS, locations: [], suppressed });
    }
  }
}
