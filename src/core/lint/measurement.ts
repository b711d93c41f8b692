import type { Message } from "../eslint/index.js";
import { firstLineOf } from "../util/index.js";
import { findThrowing } from "./find-throwing.js";
import type { Measurement, RuleTrial } from "./types.js";

export function emptyMeasurement(): Measurement {
  return { scopeIds: [], ran: new Set(), idle: new Set(), skipped: new Map(), tallies: new Map(), crashes: new Map() };
}

export function failedMeasurement(error: unknown): Measurement {
  return { ...emptyMeasurement(), failure: firstLineOf(error) };
}

/** Measures the trials that do not throw, and blames those that do. */
export function measurePastCrash(
  trials: readonly RuleTrial[],
  error: Error,
  measureWith: (some: readonly RuleTrial[]) => Measurement | Error,
): Measurement {
  const withoutTrials = measureWith([]);
  if (withoutTrials instanceof Error) return failedMeasurement(withoutTrials);
  if (withoutTrials.scopeIds.length === 0) return withoutTrials;
  const { results, thrown } = findThrowing(trials, error, measureWith);
  const blamed = [...thrown].flatMap(([{ variants }, each]) =>
    variants.map(({ id }) => [id, firstLineOf(each)] as const),
  );
  return {
    ...withoutTrials,
    ran: new Set(results.flatMap(({ ran }) => [...ran])),
    idle: new Set(results.flatMap(({ idle }) => [...idle])),
    skipped: new Map(results.flatMap(({ skipped }) => [...skipped])),
    tallies: new Map(results.flatMap(({ tallies }) => [...tallies])),
    crashes: new Map([...results.flatMap(({ crashes }) => [...crashes]), ...blamed]),
  };
}

/** Notes that a file did not parse, if a message says so. */
export function withFailure(measurement: Measurement, messages: readonly Message[]): Measurement {
  const fatal = messages.find((message) => message.fatal);
  if (!fatal) return measurement;
  const failure = `${fatal.line ? `line ${fatal.line}: ` : ""}${firstLineOf(fatal.message)}`;
  // ESLint may look up a file's rules before it parses it.
  const isUnparsed = measurement.ran.size === 0 && messages.length === 1 && measurement.scopeIds.length === 1;
  return { ...measurement, failure, scopeIds: isUnparsed ? [] : measurement.scopeIds };
}
