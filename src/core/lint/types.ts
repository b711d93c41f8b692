import type { Scope } from "../config/index.js";
import type { ConfigSource } from "../eslint/index.js";
import type { CommonOptions } from "../util/index.js";

/** All that a thread needs to lint as the main one does. */
export interface Setup {
  sources: ConfigSource[];
  options: Pick<CommonOptions, "cwd" | "timeout">;
  /** A regular expression for the meta strings of Markdown blocks to leave out. */
  skipBlocks?: string;
  /** Report what the bulk suppressions would hide, too. */
  ignoresSuppressions?: boolean;
}

/** A file to lint, as it can be sent to a thread. */
export interface LintTarget {
  /** Absolute. */
  file: string;
  /** The index of its config in the setup. */
  config: number;
  size: number;
}

/** A scope of one of the setup's configs. */
export type ScopeId = `${number}:${string}`;

export function scopeIdOf(config: number, { key }: Pick<Scope, "key">): ScopeId {
  return `${config}:${key}`;
}

/** One rule, run with several option sets side by side. */
export interface RuleTrial {
  id: number;
  rule: string;
  scopeIds: ReadonlySet<ScopeId>;
  variants: Variant[];
  /** Whether to find out if each report has a fix, which takes time. */
  asksFixes: boolean;
}

export interface Variant {
  id: number;
  /** As the rule receives them, defaults filled in. */
  options: unknown[];
}

export interface Tally {
  violations: number;
  unfixable: number;
  /** The violations at places where the trial's first variant has none. */
  introduced: number;
}

export interface FileTally extends Tally {
  /** Of the first few violations. */
  locations: { line: number; column: number }[];
  /** The violations that bulk suppressions hide, if the rule is an error. The other counts leave them out. */
  suppressed?: number;
}

/** How many violations of a rule are given with their place. */
export const MOST_LOCATIONS = 20;

/** What the trials found in one file. */
export interface Measurement {
  /** Why the file, or a block of it, could not be linted. */
  failure?: string;
  /** The scopes of the file and its blocks. */
  scopeIds: ScopeId[];
  /** The trials whose rule has listeners for the file. */
  ran: Set<number>;
  /** Those whose rule has none, though the file has what the rule is about. */
  idle: Set<number>;
  /** By trial: what its rule printed to say that it skips its work. */
  skipped: Map<number, string>;
  /** By variant; left out where there are no violations. */
  tallies: Map<number, FileTally>;
  /** By variant: the message of what it threw. */
  crashes: Map<number, string>;
}

/** An error is the death of the thread that had the file. */
export function failureOf(result: Measurement | Error): string | undefined {
  if (result instanceof Error) return result.message;
  return result.failure;
}

export const NO_VIOLATIONS: Readonly<Tally> = { violations: 0, unfixable: 0, introduced: 0 };
