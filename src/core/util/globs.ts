import type { Minimatch } from "minimatch";
import { cached } from "./collections.js";
import { FindRulesError } from "./errors.js";
import { library } from "./lazy.js";
import { LIMITS } from "./limits.js";

const compiled = new Map<string, Minimatch>();

/** How many globs the braces make, counted without making them. */
function countAlternatives(glob: string): number {
  const open = [{ finished: 0, current: 1 }];
  for (const [token, from, to] of glob.matchAll(/\\.|\{(-?\d+)\.\.(-?\d+)\}|[{},]/gu)) {
    const inner = open.at(-1);
    if (!inner) break;
    if (from !== undefined) inner.current *= Math.abs(Number(to) - Number(from)) + 1;
    else if (token === "{") open.push({ finished: 0, current: 1 });
    else if (token === "," && open.length > 1) {
      inner.finished += inner.current;
      inner.current = 1;
    } else if (token === "}" && open.length > 1) {
      open.pop();
      const outer = open.at(-1);
      if (outer) outer.current *= inner.finished + inner.current;
    }
  }
  return open.reduce((count, { current }) => count * current, 1);
}

export function tooManyAlternatives(glob: string): FindRulesError {
  return new FindRulesError(`the glob "${glob.slice(0, 60)}" has over ${LIMITS.globAlternatives} alternatives.`);
}

export function compileGlob(glob: string): Minimatch {
  return cached(compiled, glob, () => {
    if (countAlternatives(glob) > LIMITS.globAlternatives) throw tooManyAlternatives(glob);
    return new (library("minimatch").Minimatch)(glob, { dot: true });
  });
}

export function isNegated(glob: string): boolean {
  return glob.startsWith("!");
}

export function withoutNegation(glob: string): string {
  return glob.replace(/^!+/u, "");
}

/** A glob that matches just this path. */
export function literalGlob(path: string): string {
  return path.replace(/[*?[\]{}()!\\]|^#/gu, "\\$&");
}
