import type { Location } from "../../../core/config/index.js";
import type { SideReport } from "../side/types.js";

export type RepairKind = "package" | "migration" | "preset" | "compat" | "rule" | "flag" | "comment" | "fix";

/** A place is that in the copy when the note was made. */
export interface Note extends Location {
  message: string;
}

export interface UpgradeRepair extends Note {
  kind: RepairKind;
}

/** New problems of one rule that stay in the code, and no longer fail the lint. */
export interface Debt {
  rule: string;
  count: number;
  /** The first in each file. */
  locations: Location[];
  by: "suppressions" | "override" | "comment";
  /** The file that holds them. */
  file: string;
}

export interface ManifestEdit {
  file: string;
  keys: (string | number)[];
  /** Left out, the key is removed. */
  value?: string;
}

/** What one round did in the copy. Its paths reach the parent as the project's. */
export interface Done {
  step: string;
  repairs: UpgradeRepair[];
  debt: Debt[];
  written: string[];
  manifestEdits: ManifestEdit[];
  /** Packages that the config imports now, each with a range or tag. */
  needs: [name: string, source: string][];
  /** Old ids, each with its new one. */
  renames: [from: string, to: string][];
}

export interface RoundInput {
  today: SideReport;
  /** The earlier rounds. */
  history: Done[];
}

/** A round makes one step, or else has the report on the copy, with what is left. */
export type Round = { done: Done } | { report: SideReport; left: Note[] };
