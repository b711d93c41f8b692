import type { Message } from "../eslint/index.js";
import { firstLineOf } from "../util/index.js";
import { findThrowing } from "./find-throwing.js";
import type { RuleTrial, ScopeId } from "./trials.js";

/** The violation counts of one variant. */
export interface Tally {
  violations: number;
  unfixable: number;
  /** The violations at locations where the trial's first variant reports none. */
  introduced: number;
}

export interface FileTally extends Tally {
  /** The locations of the first `MAX_LOCATIONS` violations. */
  locations: { line: number; column: number }[];
  /** The violations that bulk suppressions would hide if the rule were an error. The other counts exclude them. */
  suppressed?: number;
}

/** How many of a rule's violations are listed with their location. */
export const MAX_LOCATIONS = 20;

/** What the trials found in one file. */
export interface Measurement {
  /** Why the file, or one of its code blocks, could not be linted. */
  failure?: string;
  /** The scopes of the file and of its code blocks. */
  scopeIds: ScopeId[];
  /** The ids of the trials whose rule returned listeners for the file. */
  ran: Set<number>;
  /** The ids of the trials whose rule returned no listeners, although the file has the syntax that the rule is for. */
  idle: Set<number>;
  /** By trial id, the warning that the rule printed to say that it skips its work. */
  skipped: Map<number, string>;
  /** The counts by variant id. A variant without violations has no entry. */
  tallies: Map<number, FileTally>;
  /** By variant id, the message of the error that the rule threw. */
  crashes: Map<number, string>;
}

/** Returns why a file could not be linted, if so. An `Error` means that the worker died on the file. */
export function failureOf(result: Measurement | Error): string | undefined {
  if (result instanceof Error) return result.message;
  return result.failure;
}

export const NO_VIOLATIONS: Readonly<Tally> = { violations: 0, unfixable: 0, introduced: 0 };

export function emptyMeasurement(): Measurement {
  return { scopeIds: [], ran: new Set(), idle: new Set(), skipped: new Map(), tallies: new Map(), crashes: new Map() };
}

export function failedMeasurement(error: unknown): Measurement {
  return { ...emptyMeasurement(), failure: firstLineOf(error) };
}

/**
 * Recovers from a measurement that threw `error`. Measures the trials that do not throw, and records a crash for every
 * variant of the other trials.
 */
export function measureAfterCrash(
  trials: readonly RuleTrial[],
  error: Error,
  measureWith: (subset: readonly RuleTrial[]) => Measurement | Error,
): Measurement {
  const withoutTrials = measureWith([]);
  if (withoutTrials instanceof Error) return failedMeasurement(withoutTrials);
  if (withoutTrials.scopeIds.length === 0) return withoutTrials;
  const { results, thrown } = findThrowing(trials, error, measureWith);
  const newCrashes = [...thrown].flatMap(([{ variants }, cause]) =>
    variants.map(({ id }) => [id, firstLineOf(cause)] as const),
  );
  return {
    ...withoutTrials,
    ran: new Set(results.flatMap(({ ran }) => [...ran])),
    idle: new Set(results.flatMap(({ idle }) => [...idle])),
    skipped: new Map(results.flatMap(({ skipped }) => [...skipped])),
    tallies: new Map(results.flatMap(({ tallies }) => [...tallies])),
    crashes: new Map([...results.flatMap(({ crashes }) => [...crashes]), ...newCrashes]),
  };
}

/** Adds a `failure` to the measurement if one of the messages is fatal, as a parsing error is. */
export function withFatalMessage(measurement: Measurement, messages: readonly Message[]): Measurement {
  const fatal = messages.find((message) => message.fatal);
  if (!fatal) return measurement;
  const failure = `${fatal.line ? `line ${fatal.line}: ` : ""}${firstLineOf(fatal.message)}`;
  // ESLint may look up a file's rules before parsing it, so even a file that does not parse can have a scope here.
  const isUnparsed = measurement.ran.size === 0 && messages.length === 1 && measurement.scopeIds.length === 1;
  return { ...measurement, failure, scopeIds: isUnparsed ? [] : measurement.scopeIds };
}
