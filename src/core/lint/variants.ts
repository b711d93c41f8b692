import type { Listeners, Message, RuleContext, RuleDefinition } from "../eslint/index.js";
import { hasSubject, subjectOf, type Subject } from "../knowledge/index.js";
import { cached, firstLineOf, groupBy, isRecord } from "../util/index.js";
import { isSuppressed, type SuppressedCounts } from "./suppressions.js";
import {
  MOST_LOCATIONS,
  NO_VIOLATIONS,
  type FileTally,
  type Measurement,
  type RuleTrial,
  type Variant,
} from "./types.js";
import { contextWith } from "./wrap-rule.js";

const TAG = "find-rules:";

/** ESLint also takes `report(node, message)` and `report(node, loc, message)`. */
function descriptorOf([first, second]: unknown[]): Record<string, unknown> {
  if (second === undefined && isRecord(first)) return first;
  if (typeof second === "string") return { node: first };
  return { node: first, loc: second };
}

function contextFor(context: RuleContext, { id }: Variant, options: unknown[], asksFixes: boolean): RuleContext {
  const message = `${TAG}${id}`;
  const report = (...args: unknown[]): void => {
    const { node, loc, fix } = descriptorOf(args);
    context.report({ node, loc, message, fix: asksFixes ? fix : undefined });
  };
  return contextWith(context, { options, report });
}

function merge(all: readonly Listeners[]): Listeners {
  if (all.length === 1 && all[0]) return all[0];
  const bySelector = groupBy(
    all.flatMap((listeners) => Object.entries(listeners)),
    ([selector]) => selector,
  );
  const merged = [...bySelector].map(([selector, entries]) => {
    const listeners = entries.map(([, listener]) => listener);
    const callEach = (...args: unknown[]): void => {
      for (const listener of listeners) listener(...args);
    };
    return [selector, callEach] as const;
  });
  return Object.fromEntries(merged);
}

const subjectsOfFiles = new WeakMap<object, Map<Subject, boolean>>();

/** Whether the file has the syntax or framework that the rule is for. */
function concernsFile(context: RuleContext): boolean {
  const subject = subjectOf(context.id);
  const { sourceCode } = context;
  const { text, ast } = sourceCode;
  if (subject === undefined || text === undefined) return true;
  const hasJsx = (): boolean => ast?.tokens?.some(({ type }) => type?.startsWith("JSX")) ?? false;
  const known = cached(subjectsOfFiles, sourceCode, () => new Map<Subject, boolean>());
  return cached(known, subject, () => hasSubject(subject, { file: context.filename, text, hasJsx }));
}

/**
 * Runs all of a trial's variants as one rule, under the rule's real id.
 * Each report goes through ESLint, so directives and processors treat it as the real rule's.
 */
export function runVariants(
  rule: RuleDefinition,
  context: RuleContext,
  trial: RuleTrial,
  inlineOptions: unknown[] | undefined,
  measurement: Measurement,
): Listeners {
  const listeners = trial.variants.flatMap((variant) => {
    try {
      const created: unknown = rule.create(
        contextFor(context, variant, inlineOptions ?? variant.options, trial.asksFixes),
      );
      if (!isRecord(created)) throw new Error("its create() returned no object");
      return [created as Listeners];
    } catch (error) {
      measurement.crashes.set(variant.id, firstLineOf(error));
      return [];
    }
  });
  // Rules for Vue templates hand their listeners to the parser, and return none.
  const hasListeners =
    listeners.some((each) => Object.keys(each).length > 0) || context.sourceCode.ast?.templateBody !== undefined;
  if (concernsFile(context)) (hasListeners ? measurement.ran : measurement.idle).add(trial.id);
  return merge(listeners);
}

function locationKey({ line = 0, column = 0 }: Message): number {
  return line * 2 ** 20 + column;
}

/** `reference` holds the locations of the first variant's reports. */
function tallyOf(reports: readonly Message[], reference: ReadonlySet<number> | undefined): FileTally {
  const locations = reports.slice(0, MOST_LOCATIONS).map(({ line = 1, column = 1 }) => ({ line, column }));
  const counts = { violations: reports.length, unfixable: 0, introduced: 0, locations };
  for (const report of reports) {
    if (!report.fix) counts.unfixable++;
    if (reference && !reference.has(locationKey(report))) counts.introduced++;
  }
  return counts;
}

/**
 * A message `find-rules:7` is a violation of variant 7.
 * Returns the counts of each variant that has any.
 */
export function tally(messages: readonly Message[], trials: readonly RuleTrial[]): Map<number, FileTally> {
  const tagged = messages.filter(({ message }) => message.startsWith(TAG));
  const byVariant = groupBy(tagged, ({ message }) => Number(message.slice(TAG.length)));
  const tallies = new Map<number, FileTally>();
  if (byVariant.size === 0) return tallies;
  for (const { variants } of trials) {
    const [first, ...others] = variants;
    if (!first) continue;
    const firstReports = byVariant.get(first.id);
    if (firstReports) tallies.set(first.id, tallyOf(firstReports, undefined));
    if (others.length === 0) continue;
    const reference = new Set(firstReports?.map(locationKey));
    for (const { id } of others) {
      const reports = byVariant.get(id);
      if (reports) tallies.set(id, tallyOf(reports, reference));
    }
  }
  return tallies;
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
      if (isSuppressed(suppressed, counts.get(rule))) tallies.set(id, { ...NO_VIOLATIONS, locations: [], suppressed });
    }
  }
}
