import path from "node:path";
import type { Installation } from "./installation.js";
import { hasBulkSuppressions } from "./internals.js";

/** Where ESLint, run in `cwd`, looks for bulk suppressions; `undefined` for a version that has none. */
export function suppressionsFileOf(eslint: Installation, cwd: string, location?: string): string | undefined {
  if (!hasBulkSuppressions(eslint)) return undefined;
  if (location === undefined) return path.join(cwd, "eslint-suppressions.json");
  // In a directory, the file's name is a hash.
  const { getCacheFile } = eslint.require("./lib/eslint/eslint-helpers.js");
  return getCacheFile(location, cwd, { prefix: "suppressions_" });
}
