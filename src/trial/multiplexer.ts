import type { Listeners, Message, RuleContext, RuleDefinition } from "../eslint/index.js";
import { cached, dig, firstLineOf, groupBy, isRecord } from "../shared/index.js";
import { MOST_LOCATIONS, NO_VIOLATIONS, type Experiment, type Outcome, type FileTally, type Variant } from "./types.js";

const TAG = "find-rules:";

/** ESLint also takes `report(node, message)` and `report(node, loc, message)`. */
function descriptorOf([first, second]: unknown[]): Record<string, unknown> {
  if (second === undefined && isRecord(first)) return first;
  return { node: first, loc: typeof second === "string" ? undefined : second };
}

function contextFor(context: RuleContext, { id }: Variant, options: unknown[], asksFixes: boolean): RuleContext {
  const message = `${TAG}${id}`;
  const report = (...args: unknown[]): void => {
    const { node, loc, fix } = descriptorOf(args);
    context.report({ node, loc, message, fix: asksFixes ? fix : undefined });
  };
  // ESLint's own contexts have just these three, on a frozen prototype that holds the rest.
  return Object.assign(Object.create(Object.getPrototypeOf(context) as object) as RuleContext, {
    id: context.id,
    options,
    report,
  });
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

/**
 * Runs all of an experiment's variants as one rule, under the rule's real id.
 * Each report goes through ESLint, so directives and processors treat it as the real rule's.
 */
export function multiplex(
  rule: RuleDefinition,
  context: RuleContext,
  experiment: Experiment,
  inlineOptions: unknown[] | undefined,
  outcome: Outcome,
): Listeners {
  const listeners = experiment.variants.flatMap((variant) => {
    try {
      const created: unknown = rule.create(
        contextFor(context, variant, inlineOptions ?? variant.options, experiment.asksFixes),
      );
      if (!isRecord(created)) throw new Error("its create() returned no object");
      return [created as Listeners];
    } catch (error) {
      outcome.crashes.set(variant.id, firstLineOf(error));
      return [];
    }
  });
  // Rules for Vue templates hand their listeners to the parser, and return none.
  const isInterested =
    listeners.some((each) => Object.keys(each).length > 0) ||
    dig(context, "sourceCode", "ast", "templateBody") !== undefined;
  if (isInterested) outcome.ran.push(experiment.id);
  return merge(listeners);
}

export function tally(messages: readonly Message[], experiments: readonly Experiment[]): Map<number, FileTally> {
  const byVariant = new Map<number, Message[]>();
  for (const message of messages) {
    if (message.message.startsWith(TAG))
      cached(byVariant, Number(message.message.slice(TAG.length)), () => []).push(message);
  }
  const tallies = new Map<number, FileTally>();
  const placeOf = ({ line = 0, column = 0 }: Message): number => line * 2 ** 20 + column;
  for (const { variants } of byVariant.size > 0 ? experiments : []) {
    const reference = new Set(variants.length > 1 ? byVariant.get(variants[0]?.id ?? -1)?.map(placeOf) : []);
    for (const [at, { id }] of variants.entries()) {
      const reports = byVariant.get(id);
      if (!reports) continue;
      const locations = reports.slice(0, MOST_LOCATIONS).map(({ line = 1, column = 1 }) => ({ line, column }));
      const counts = { ...NO_VIOLATIONS, violations: reports.length, locations };
      for (const report of reports) {
        if (!report.fix) counts.unfixable++;
        if (at > 0 && !reference.has(placeOf(report))) counts.introduced++;
      }
      tallies.set(id, counts);
    }
  }
  return tallies;
}
