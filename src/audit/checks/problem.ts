import type { Member, ResolvedConfig } from "../../config/index.js";
import type { RuleValue } from "../../shared/index.js";
import type { Repair } from "../finding/define.js";
import type { Author, Use } from "../removal.js";
import type { Loss } from "./dead-settings.js";

/** The files that a broad exception is to be limited to. */
export interface NarrowTo {
  member: Member;
  /** In the config that the new globs start from. */
  use: Use;
  /** Absolute, and sorted. */
  files: string[];
  comment: string | undefined;
}

interface Override {
  files: number;
  isGuess: boolean;
  /** The reason that its author gave. */
  comment: string | undefined;
}

/** A finding as data. `describe` turns it into words. */
export type Problem = {
  config: ResolvedConfig;
  rule: string | null;
  author: Author;
  repairs: Repair[];
  /** Why repairs that it had were taken from it. */
  leftBecause?: string;
} & (
  | { code: "redundant"; value: RuleValue; of: Author | undefined }
  | { code: "shadowed"; by: Author | undefined; inSameObject: boolean; loss: Loss | undefined }
  | ({ code: "needless-override"; without: RuleValue } & Override)
  | ({
      code: "broad-override";
      needing: { file: string; violations: number }[];
      isInBlocks: boolean;
      narrowTo?: NarrowTo;
    } & Override)
);
