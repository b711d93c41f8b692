// A finding as results give it.
import type { Location } from "../config/index.js";
import type { EntryName } from "../rules/index.js";

export type FindingSeverity = "error" | "warning";

/**
 * The most serious comes first: ESLint stops; a check is not made although it seems to be; something will break; the
 * config is untidy.
 */
export const CONSEQUENCES = ["stops", "unenforced", "will-break", "untidy"] as const;
export type Consequence = (typeof CONSEQUENCES)[number];

/** What findings with one cause have in common. It is printed once: a count, `summary`, the rules, and `advice`. */
export interface FindingGroup {
  summary: string;
  advice: string;
}

/** A finding with any code. `Finding` limits the codes to those that exist. */
export interface BaseFinding extends Location, Pick<EntryName, "entry" | "export"> {
  /** If several entries of a package, or several exports, were checked: all that have this finding. */
  entries?: string[];
  code: string;
  severity: FindingSeverity;
  /** The formats for people are in this order. */
  consequence: Consequence;
  /** The codes of other findings about the same setting, which following this one settles or brings to light. */
  also?: string[];
  /** `null` for a finding about a whole layer. */
  rule: string | null;
  message: string;
  file: string;
  fixable: boolean;
  /** With `fix`: what was done about it, or why it was left. */
  repair?: string;
  leftBecause?: string;
  config: string;
  /** How many files it costs checks, where the message says so. */
  affectedFiles?: number;
  /** What it has in common with others of the same cause. */
  group?: FindingGroup;
}

/** What the formats print. */
export interface FindingsReport {
  findings: readonly BaseFinding[];
  /** Set if `--fix` has run. */
  fixed?: readonly BaseFinding[];
}

/** The manual's page of findings, from the package's root. It has a heading for each code. */
export const MANUAL = "docs/findings.md";
