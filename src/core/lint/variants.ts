// Runs one rule with several sets of options in a single lint. Each variant reports a tag such as `find-rules:7` in
// place of its real message, and `tally` counts the tags afterwards.
import type { Listeners, Message, RuleContext, RuleDefinition } from "../eslint/index.js";
import { hasSubject, subjectOf, type RuleSubject } from "../knowledge/index.js";
import { cached, firstLineOf, groupBy, isRecord } from "../util/index.js";
import { MAX_LOCATIONS, NO_VIOLATIONS, type FileTally, type Measurement } from "./measurement.js";
import { isSuppressed, type SuppressedCounts } from "./suppressions.js";
import type { RuleTrial, Variant } from "./trials.js";
import { contextWith } from "./wrap-rule.js";

const TAG_PREFIX = "find-rules:";

/** Normalizes the arguments of `report`, which can also be `(node, message)` or `(node, loc, message)`. */
function descriptorOf([first, second]: unknown[]): Record<string, unknown> {
  if (second === undefined && isRecord(first)) return first;
  if (typeof second === "string") return { node: first };
  return { node: first, loc: second };
}

function createVariantContext(
  context: RuleContext,
  { id }: Variant,
  options: unknown[],
  asksFixes: boolean,
): RuleContext {
  const message = `${TAG_PREFIX}${id}`;
  const report = (...args: unknown[]): void => {
    const { node, loc, fix } = descriptorOf(args);
    context.report({ node, loc, message, fix: asksFixes ? fix : undefined });
  };
  return contextWith(context, { options, report });
}

function mergeListeners(listenerSets: readonly Listeners[]): Listeners {
  if (listenerSets.length === 1 && listenerSets[0]) return listenerSets[0];
  const bySelector = groupBy(
    listenerSets.flatMap((listeners) => Object.entries(listeners)),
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

const subjectsOfFiles = new WeakMap<object, Map<RuleSubject, boolean>>();

/** Whether the file has the syntax or framework that the rule is for. */
function isRelevantToFile(context: RuleContext): boolean {
  const subject = subjectOf(context.id);
  const { sourceCode } = context;
  const { text, ast } = sourceCode;
  if (subject === undefined || text === undefined) return true;
  const hasJsx = (): boolean => ast?.tokens?.some(({ type }) => type?.startsWith("JSX")) ?? false;
  const known = cached(subjectsOfFiles, sourceCode, () => new Map<RuleSubject, boolean>());
  return cached(known, subject, () => hasSubject(subject, { file: context.filename, text, hasJsx }));
}

/**
 * Returns listeners that run all of a trial's variants as one rule, under the rule's real id. Every report goes through
 * ESLint, so directives and processors treat it like a report of the real rule.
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
        createVariantContext(context, variant, inlineOptions ?? variant.options, trial.asksFixes),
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
    listeners.some((variantListeners) => Object.keys(variantListeners).length > 0) ||
    context.sourceCode.ast?.templateBody !== undefined;
  if (isRelevantToFile(context)) {
    if (hasListeners) measurement.ran.add(trial.id);
    else measurement.idle.add(trial.id);
  }
  return mergeListeners(listeners);
}

function locationKey({ line = 0, column = 0 }: Message): number {
  return line * 2 ** 20 + column;
}

/** `reference` holds the locations of the first variant's reports. */
function tallyOf(reports: readonly Message[], reference: ReadonlySet<number> | undefined): FileTally {
  const locations = reports.slice(0, MAX_LOCATIONS).map(({ line = 1, column = 1 }) => ({ line, column }));
  const counts = { violations: reports.length, unfixable: 0, introduced: 0, locations };
  for (const report of reports) {
    if (!report.fix) counts.unfixable++;
    if (reference && !reference.has(locationKey(report))) counts.introduced++;
  }
  return counts;
}

/** Counts the tagged messages by variant id. A variant without violations has no entry. */
export function tally(messages: readonly Message[], trials: readonly RuleTrial[]): Map<number, FileTally> {
  const tagged = messages.filter(({ message }) => message.startsWith(TAG_PREFIX));
  const byVariant = groupBy(tagged, ({ message }) => Number(message.slice(TAG_PREFIX.length)));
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

/** Moves the violations that bulk suppressions would hide, if the rule were an error, to each tally's `suppressed`. */
export function suppressTallies(
  { tallies }: Measurement,
  trials: readonly RuleTrial[],
  counts: SuppressedCounts,
): void {
  for (const { rule, variants } of trials) {
    if (!counts.has(rule)) continue;
    for (const { id } of variants) {
      const suppressed = tallies.get(id)?.violations ?? 0;
      if (isSuppressed(suppressed, counts.get(rule))) tallies.set(id, { ...NO_VIOLATIONS, locations: [], suppressed });
    }
  }
}
