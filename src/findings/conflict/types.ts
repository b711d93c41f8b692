import type { Fight } from "../../core/knowledge/index.js";
import type { Origin, LostChecks } from "../../core/rules/index.js";

/** A core rule is on beside the plugin's rule that extends it. */
interface ExtensionConflict {
  extension: string;
  extensionOrigin: Origin | undefined;
  lostChecks: LostChecks | undefined;
}

/** A rule wants another style than a second rule, or than another tool's config file. */
interface StyleConflict {
  preference: string;
  wants: string;
  /** `name` is a rule id or a file. Only a rule has an `origin`. */
  other: { name: string; wants: string; origin?: Origin };
}

/** eslint-config-prettier's own check fails at the rule, or at its options. */
export interface PrettierConflict {
  prettierObjectsTo: "rule" | "options";
  isAfterPreset: boolean;
}

/** The fixes of two rules undo each other. */
interface FixConflict {
  fight: Fight;
  rival: { name: string; origin: Origin };
}

export type Conflict = { files: string[] } & (ExtensionConflict | StyleConflict | PrettierConflict | FixConflict);
