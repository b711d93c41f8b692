import type { Location } from "../../../core/config/index.js";
import type { UnmetRange } from "../../../core/scratch/index.js";
import type { Cascade } from "../migration/cascades.js";
import type { SideReport } from "../side/types.js";

export type RepairKind = "package" | "migration" | "preset" | "compat" | "rule" | "flag" | "script" | "comment" | "fix";

/** The location refers to the file as it was when the message was made. Later repairs can move its lines. */
export interface LocatedMessage extends Location {
  message: string;
}

export interface UpgradeRepair extends LocatedMessage {
  kind: RepairKind;
}

/** New problems of one rule that stay in the code, but are suppressed so that they do not fail the lint. */
export interface Debt {
  rule: string;
  count: number;
  /** The first problem in each file. */
  locations: Location[];
  by: "suppressions" | "override" | "comment";
  /** The file that contains the suppression. */
  file: string;
}

export interface ManifestEdit {
  file: string;
  keys: (string | number)[];
  /** If the value is left out, the key is removed. */
  value?: string;
}

/** Something that a migrated config does differently from the eslintrc config, before any repair. */
export interface MigrationDifference {
  config: string;
  /** For example "eslint-plugin-unicorn 56.0.1 → 60.0.0". */
  cause: string;
  /** `null` if the difference is in the parser, the globals or the like. */
  rule: string | null;
  summary: string;
  files: string[];
}

export interface NeededPackage {
  name: string;
  /** A version, range or tag. */
  source: string;
  /** Whether the lint already uses this version, although the project does not declare it. */
  isInUse?: boolean;
  /** Present if a later version is needed. `defect` is a phrase such as "no longer loads". */
  broken?: { defect: string; unmet: UnmetRange[] };
}

/** What one step did in the copy. When the parent process receives it, its paths are mapped back to the project. */
export interface StepResult {
  step: string;
  repairs: UpgradeRepair[];
  debt: Debt[];
  /** What the step may have broken outside the lint. */
  warnings: LocatedMessage[];
  writtenFiles: string[];
  manifestEdits: ManifestEdit[];
  /** The packages that the repairs need installed. */
  neededPackages: NeededPackage[];
  /** The ids of the renamed rules. */
  renames: [from: string, to: string][];
  /** What the migration converted. The paths are relative to the working directory. */
  cascades?: Cascade[];
  differences?: MigrationDifference[];
  /** Why the migration must not be written. */
  refusal?: string;
}

export interface RoundInput {
  /** The report on the project before the upgrade. */
  before: SideReport;
  /** The results of the earlier rounds. */
  history: StepResult[];
}

/** A round either runs one step, or returns the final report on the copy with what still fails the lint. */
export type RoundResult = { done: StepResult } | { report: SideReport; remaining: LocatedMessage[] };

/** Suppressing a problem changes the project too, so it counts as a repair. */
export function hasRepairs(repaired: Pick<StepResult, "repairs" | "debt"> | undefined): boolean {
  return repaired !== undefined && repaired.repairs.length + repaired.debt.length > 0;
}
