import path from "node:path";
import { FindRulesError, kindOf } from "../util/index.js";
import type { Insides } from "./insides.js";

// ESLint may rename any file that it does not publish. This is the one list of such files that we rely on.

export interface Release {
  root: string;
  version: string;
  major: number;
  minor: number;
}

/** A file that ESLint does not publish, by its path from ESLint's package. */
export type PrivateFile = Extract<keyof Insides, `./${string}`>;

/** The paths that are only looked for, and never loaded. */
type PrivatePath = "./lib/cli-engine/formatters" | "./lib/config-api.js";

interface Expectation {
  /** The export that we use. Without one, any module will do. */
  member?: string;
  /** We call the module itself. */
  isFunction?: true;
  /** Which releases have the file. The default is all of them. */
  isIn?: (release: Release) => boolean;
}

const NEWEST_KNOWN_MAJOR = 10;

function since(firstMajor: number, firstMinor: number): (release: Release) => boolean {
  return ({ major, minor }) => major > firstMajor || (major === firstMajor && minor >= firstMinor);
}

/** Whether a release fills in a rule's `meta.defaultOptions`. */
export const appliesDefaultOptions = since(9, 15);

export const hasBulkSuppressions = since(9, 24);

export const INTERNALS: Record<PrivateFile | PrivatePath, Expectation> = {
  "./conf/replacements.json": { member: "rules" },
  "./lib/cli-engine/formatters": {},
  "./lib/config-api.js": { isIn: since(9, 22) },
  "./lib/config/default-config.js": { member: "defaultConfig" },
  "./lib/config/flat-config-array.js": { member: "FlatConfigArray" },
  "./lib/eslint/eslint-helpers.js": { member: "getCacheFile", isIn: hasBulkSuppressions },
  "./lib/eslint/eslint.js": { member: "ESLint", isIn: since(9, 0) },
  "./lib/eslint/flat-eslint.js": { member: "FlatESLint", isIn: ({ major }) => major === 8 },
  "./lib/linter/index.js": { member: "Linter" },
  "./lib/linter/linter.js": {},
  "./lib/linter/source-code-fixer.js": { member: "applyFixes" },
  "./lib/options.js": { isFunction: true },
  "./lib/rules/index.js": { member: "get" },
  "./lib/shared/ajv.js": { isFunction: true },
};

/** The linter loads nearly all of these itself, so their exports can be checked before any work is done at no cost. */
export const LINTER_FILES: readonly PrivateFile[] = [
  "./lib/linter/linter.js",
  "./lib/linter/index.js",
  "./lib/linter/source-code-fixer.js",
  "./lib/config/flat-config-array.js",
  "./lib/config/default-config.js",
  "./lib/rules/index.js",
  "./conf/replacements.json",
];

/** The fault is neither in the config nor in ESLint, so no message about a config may wrap this one. */
export class UnsupportedEslintError extends FindRulesError {}

export function notSupportedYet({ version }: Release, reason: string): string {
  return `ESLint ${version} is not supported yet: ${reason}.`;
}

/** Why we cannot rely on the internals of a release; `undefined` if we can. This loads none of them. */
export function checkInternals(release: Release): string | undefined {
  if (release.major > NEWEST_KNOWN_MAJOR) return `this version of find-rules knows ESLint up to ${NEWEST_KNOWN_MAJOR}`;
  for (const [file, { isIn }] of Object.entries(INTERNALS)) {
    const isExpected = isIn?.(release) ?? true;
    if (isExpected && !kindOf(path.join(release.root, file))) return `it has no ${path.posix.normalize(file)}`;
  }
  return undefined;
}

/** The same for a file that has been loaded. Loading every file in advance would slow down the lists. */
export function checkExports(file: PrivateFile, exports: unknown): string | undefined {
  const { member, isFunction } = INTERNALS[file];
  if (isFunction && typeof exports !== "function")
    return `its ${path.posix.normalize(file)} does not export a function`;
  if (member === undefined || member in Object(exports)) return undefined;
  return `its ${path.posix.normalize(file)} does not export ${member}`;
}
