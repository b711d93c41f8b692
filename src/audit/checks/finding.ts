// A finding as results give it.
import type { Location } from "../../config/index.js";
import type { EntryName } from "../entries.js";
import type { Consequence } from "./consequence.js";
import type { FindingCode } from "./problem.js";
import type { FindingGroup } from "./words.js";

export type FindingSeverity = "error" | "warning";

export interface Finding extends Location, Pick<EntryName, "entry" | "export"> {
  /** If several entries of a package, or several exports, were checked: all that have this finding. */
  entries?: string[];
  code: FindingCode;
  severity: FindingSeverity;
  /** The formats for people are in this order. */
  consequence: Consequence;
  /** The codes of other findings about the same setting, which following this one settles or brings to light. */
  also?: FindingCode[];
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
