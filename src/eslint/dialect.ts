import path from "node:path";
import { cached } from "../shared/index.js";
import { flatArray } from "./engine.js";
import type { Installation } from "./installation.js";

// How flat config reads a glob has changed within ESLint 9, and with the patch version of its matcher. So it is asked.

/** Which entries of `files` only configure files that are linted anyway, besides those that end in `/*` or `/**`. */
export interface UniversalGlobs {
  /** A lone `*`. */
  star: boolean;
  negated: boolean;
  /** Globs that must all match are universal if each is. Otherwise the last decides. */
  each: boolean;
}

const answers = new WeakMap<Installation, Map<string, boolean>>();

/** Whether a layer with this entry in `files` makes ESLint lint `a.x`. */
function addsFile(eslint: Installation, entry: string | string[]): boolean {
  return cached(
    cached(answers, eslint, () => new Map()),
    JSON.stringify(entry),
    () => flatArray(eslint, eslint.root, [{ files: [entry] }]).getConfig(path.join(eslint.root, "a.x")) !== undefined,
  );
}

export function universalGlobsOf(eslint: Installation): UniversalGlobs {
  return { star: !addsFile(eslint, "*"), negated: !addsFile(eslint, "!b"), each: addsFile(eslint, ["*.x", "**/*"]) };
}

/** For a snapshot that did not record them. */
export function usualUniversalGlobs(version: string): UniversalGlobs {
  const isLater = parseInt(version) > 8;
  return { star: isLater, negated: isLater, each: isLater };
}

export function isUniversal(globs: readonly string[], { star, negated, each }: UniversalGlobs): boolean {
  const test = (glob: string): boolean =>
    /\/\*{1,2}$/u.test(glob) || (star && glob === "*") || (negated && glob.startsWith("!"));
  return each ? globs.every(test) : test(globs.join());
}

/** A glob that means to the newest minimatch what `glob` means to this ESLint. */
export function normalizeGlob(glob: string, eslint: Installation): string {
  let normal = glob;
  if (/^!?\.\//u.test(normal) && addsFile(eslint, "./a.x")) normal = normal.replace("./", "");
  if (normal !== normal.trim() && addsFile(eslint, " a.x")) normal = normal.trim();
  // No path has a `..` in it, and in brackets it stays what it is.
  if (normal.includes("/../") && !addsFile(eslint, "b/../a.x")) normal = normal.replaceAll("/../", "/[.][.]/");
  return normal;
}
