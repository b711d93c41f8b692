import type { ResolvedConfig } from "../../config/index.js";
import type { RuleValue } from "../../shared/index.js";
import type { Repair } from "../finding/define.js";
import type { Author } from "../removal.js";

/** A finding as data. `describe` turns it into words. */
export type Problem = {
  config: ResolvedConfig;
  rule: string | null;
  author: Author;
  repairs: Repair[];
  /** Why repairs that it had were taken from it. */
  leftBecause?: string;
} & { code: "redundant"; value: RuleValue; of: Author | undefined };
