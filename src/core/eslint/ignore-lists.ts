import { loadProjectIgnores } from "./eslintrc-sequence.js";
import type { OpenedConfig } from "./types.js";

export interface IgnoreList {
  /** An ignore file or a package.json; `null` for `--ignore-pattern`. */
  file: string | null;
  /** As written. */
  patterns: string[];
}

/** What an eslintrc project ignores from outside its config. The last clauses of `allIgnores` are made of these. */
export function ignoreListsOf({ source, eslint, format }: OpenedConfig): IgnoreList[] {
  if (format === "flat" || source.invocation?.ignores === false) return [];
  return loadProjectIgnores(source, eslint).flatMap(({ filePath, ignorePattern }) =>
    ignorePattern ? [{ file: filePath || null, patterns: ignorePattern.patterns }] : [],
  );
}
