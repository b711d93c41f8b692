import type { Origin } from "../../core/rules/index.js";

export const MERGED_KEYS = ["rules", "plugins", "languageOptions"] as const;

/** The keys of a layer that ESLint merges between layers, and a spread does not. */
export type MergedKey = (typeof MERGED_KEYS)[number];

export interface LostSetting {
  /** What is replaced: a key of the layer, a rule's list of bans, or what a preset turns off. */
  what: MergedKey | "bans" | "preset";
  /** What the project calls that preset, and the one that undoes it. */
  labels?: [undone: string, later: string];
  names: string[];
  /** Who wrote what is lost; for a preset, the later one. */
  from: Origin;
  files: string[];
  /** How many of the names are rules that would be on. */
  checks?: number;
}
