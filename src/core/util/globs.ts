import type { Minimatch } from "minimatch";
import { cached } from "./collections.js";
import { FindRulesError } from "./errors.js";
import { loadLibrary } from "./lazy.js";
import { LIMITS } from "./limits.js";

const compiledGlobs = new Map<string, Minimatch>();

/** Counts the globs that brace expansion would produce, without expanding them. `{a,b}/{1..3}` has six. */
function countAlternatives(glob: string): number {
  // One item for the whole glob, and one for each open brace. `current` counts the expansions of the text since the
  // last comma, and `finished` counts the expansions before that comma.
  const stack = [{ finished: 0, current: 1 }];
  for (const [token, from, to] of glob.matchAll(/\\.|\{(-?\d+)\.\.(-?\d+)\}|[{},]/gu)) {
    const inner = stack.at(-1);
    if (!inner) break;
    const isInBraces = stack.length > 1;
    if (from !== undefined) inner.current *= Math.abs(Number(to) - Number(from)) + 1;
    else if (token === "{") stack.push({ finished: 0, current: 1 });
    else if (token === "," && isInBraces) {
      inner.finished += inner.current;
      inner.current = 1;
    } else if (token === "}" && isInBraces) {
      stack.pop();
      const outer = stack.at(-1);
      if (outer) outer.current *= inner.finished + inner.current;
    }
  }
  return stack.reduce((count, { current }) => count * current, 1);
}

export function tooManyAlternativesError(glob: string): FindRulesError {
  return new FindRulesError(`the glob "${glob.slice(0, 60)}" has over ${LIMITS.globAlternatives} alternatives.`);
}

/** Returns a cached matcher that, like ESLint's, matches dotfiles. Throws if the braces expand to too many globs. */
export function compileGlob(glob: string): Minimatch {
  return cached(compiledGlobs, glob, () => {
    if (countAlternatives(glob) > LIMITS.globAlternatives) throw tooManyAlternativesError(glob);
    return new (loadLibrary("minimatch").Minimatch)(glob, { dot: true });
  });
}

export function isNegated(glob: string): boolean {
  return glob.startsWith("!");
}

export function withoutNegation(glob: string): string {
  return glob.replace(/^!+/u, "");
}

/** Escapes a path, so that as a glob it matches only itself. */
export function literalGlob(path: string): string {
  return path.replace(/[*?[\]{}()!\\]|^#/gu, "\\$&");
}
