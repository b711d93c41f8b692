import path from "node:path";
import { cached } from "../util/index.js";
import { flatArray, flatEngine } from "./engine.js";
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

/** Each question is whether a layer with this entry in `files` makes ESLint lint `a.x`. */
const QUESTIONS = {
  star: "*",
  negated: "!b",
  universalLast: ["*.x", "**/*"],
  dotSlash: "./a.x",
  space: " a.x",
  dotDot: "b/../a.x",
};

type Question = keyof typeof QUESTIONS;

const answers = new WeakMap<Installation, Map<Question, boolean>>();

function answersOf(eslint: Installation): Map<Question, boolean> {
  return cached(answers, eslint, () => new Map());
}

function addsFile(eslint: Installation, question: Question): boolean {
  return cached(answersOf(eslint), question, () => {
    const array = flatArray(eslint, eslint.root, [{ files: [QUESTIONS[question]] }]);
    return array.getConfig(path.join(eslint.root, "a.x")) !== undefined;
  });
}

/** Asks every question through the public API, after which the functions below need no private file. */
export async function learnDialect(eslint: Installation): Promise<void> {
  const known = answersOf(eslint);
  for (const question of Object.keys(QUESTIONS) as Question[]) {
    if (known.has(question)) continue;
    const engine = flatEngine(eslint, eslint.root, [{ files: [QUESTIONS[question]] }]);
    known.set(question, (await engine.calculateConfigForFile("a.x")) !== undefined);
  }
}

export function universalGlobsOf(eslint: Installation): UniversalGlobs {
  return {
    star: !addsFile(eslint, "star"),
    negated: !addsFile(eslint, "negated"),
    each: addsFile(eslint, "universalLast"),
  };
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
  if (/^!?\.\//u.test(normal) && addsFile(eslint, "dotSlash")) normal = normal.replace("./", "");
  if (normal !== normal.trim() && addsFile(eslint, "space")) normal = normal.trim();
  // No path has a `..` in it, and in brackets it stays what it is.
  if (normal.includes("/../") && !addsFile(eslint, "dotDot")) normal = normal.replaceAll("/../", "/[.][.]/");
  return normal;
}
