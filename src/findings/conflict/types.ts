import type { Fight } from "../../core/knowledge/index.js";
import type { Author, Shortfall } from "../../core/rules/index.js";

/** A core rule is on beside the plugin's rule that extends it. */
interface ExtensionConflict {
  extension: string;
  extensionAuthor: Author | undefined;
  shortfall: Shortfall | undefined;
}

/** A rule wants another style than a second rule, or than another tool's config file. */
interface StyleConflict {
  preference: string;
  wants: string;
  /** `name` is a rule id or a file. Only a rule has an `author`. */
  other: { name: string; wants: string; author?: Author };
}

/** eslint-config-prettier's own check fails at the rule, or at its options. */
export interface PrettierConflict {
  prettierObjectsTo: "rule" | "options";
  isAfterPreset: boolean;
}

/** The fixes of two rules undo each other. */
interface FixConflict {
  fight: Fight;
  rival: { name: string; author: Author };
}

export type Conflict = { files: string[] } & (ExtensionConflict | StyleConflict | PrettierConflict | FixConflict);
