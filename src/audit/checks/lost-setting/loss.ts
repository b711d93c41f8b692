import type { Author } from "../../removal.js";

export const MERGED_KEYS = ["rules", "plugins", "languageOptions"] as const;

/** The keys of a layer that ESLint merges between layers, and a spread does not. */
export type MergedKey = (typeof MERGED_KEYS)[number];

export interface LostSetting {
  code: "lost-setting";
  /** What is replaced: a key of the layer, or a rule's list of bans. */
  what: MergedKey | "bans";
  names: string[];
  /** Who wrote what is lost. */
  from: Author;
  files: string[];
}
