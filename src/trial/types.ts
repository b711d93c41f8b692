import type { ConfigSource } from "../eslint/index.js";
import type { CommonOptions } from "../shared/index.js";

/** All that a thread needs to lint as the main one does. */
export interface Setup {
  sources: ConfigSource[];
  options: Pick<CommonOptions, "cwd" | "timeout">;
  /** A regular expression for the meta strings of Markdown blocks to leave out. */
  skipBlocks?: string;
}

export interface Subject {
  /** Absolute. */
  file: string;
  /** The index of its config in the setup. */
  config: number;
  size: number;
}

/** A scope of one of the setup's configs. */
export type Place = `${number}:${string}`;

/** One rule, run with several option sets side by side. */
export interface Experiment {
  id: number;
  rule: string;
  where: ReadonlySet<Place>;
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
  /** The violations at places where the experiment's first variant has none. */
  introduced: number;
}

export interface FileTally extends Tally {
  /** Of the first few violations. */
  locations: { line: number; column: number }[];
}

/** How many violations of a rule are given with their place. */
export const MOST_LOCATIONS = 20;

export interface Outcome {
  /** Why the file, or a block of it, could not be linted. */
  failure?: string;
  /** The scopes of the file and its blocks. */
  places: Place[];
  /** The experiments whose rule took an interest in the file. */
  ran: number[];
  /** By variant; left out where there are no violations. */
  tallies: Map<number, FileTally>;
  /** By variant: the message of what it threw. */
  crashes: Map<number, string>;
}

export const NO_VIOLATIONS: Readonly<Tally> = { violations: 0, unfixable: 0, introduced: 0 };
