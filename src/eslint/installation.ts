import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { cached, findPackage, FindRulesError, manifestIn, MissingPackageError } from "../shared/index.js";
import type { Insides } from "./insides.js";

export interface Installation {
  root: string;
  version: string;
  major: number;
  minor: number;
  /** The project has no ESLint, so this is the one beside find-rules. */
  borrowed: boolean;
  /** Loads one of ESLint's files (`./lib/...`) or dependencies. */
  require: <Specifier extends keyof Insides>(specifier: Specifier) => Insides[Specifier];
}

export const OWN_DIRECTORY = path.dirname(fileURLToPath(import.meta.url));

const installations = new Map<string, Installation>();

export function findEslint(lookIn: readonly string[]): Installation {
  for (const directory of [...lookIn, OWN_DIRECTORY]) {
    const root = findPackage("eslint", directory);
    const borrowed = directory === OWN_DIRECTORY;
    if (root) return cached(installations, `${root}:${borrowed}`, () => describe(root, borrowed));
  }
  throw new MissingPackageError("ESLint is not installed.", "eslint");
}

/** Whether it refuses to run a rule on a language that the rule does not name. */
export function enforcesRuleLanguages({ major }: Installation): boolean {
  return major >= 10;
}

/** Whether it fills in a rule's `meta.defaultOptions`. */
export function appliesDefaultOptions({ major, minor }: Installation): boolean {
  return major > 9 || (major === 9 && minor >= 15);
}

function describe(root: string, borrowed: boolean): Installation {
  const version = String(manifestIn(root)?.data.version);
  const [major = 0, minor = 0] = version.split(".").map(Number);
  if (major < 8 || (major === 8 && minor < 57)) {
    throw new FindRulesError(`ESLint ${version} in ${root} is too old: find-rules needs 8.57 or later.`);
  }
  return { root, version, major, minor, borrowed, require: createRequire(path.join(root, "package.json")) };
}
