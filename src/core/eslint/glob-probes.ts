// The meaning of some globs in flat config has changed within ESLint 9, and even between patch versions of its matcher.
// So instead of comparing versions, this file probes the installed ESLint with tiny configs.
import path from "node:path";
import { cached } from "../util/index.js";
import { createConfigArray, createFlatEngine } from "./engine.js";
import type { Installation } from "./installation.js";

/**
 * A universal entry of `files` configures files that are linted anyway, but does not make ESLint lint any more files. A
 * glob that ends in `/*` or `/**` is always universal. The other cases depend on the ESLint version.
 */
export interface UniversalGlobs {
  /** Whether a lone `*` is universal. */
  star: boolean;
  /** Whether a negated glob is universal. */
  negated: boolean;
  /** Whether a nested array of globs is universal only if all of its globs are. Otherwise its last glob decides. */
  each: boolean;
}

/** Each probe tests whether a layer with this entry in `files` makes ESLint lint the file `a.x`. */
const PROBES = {
  star: "*",
  negated: "!b",
  universalLast: ["*.x", "**/*"],
  dotSlash: "./a.x",
  space: " a.x",
  dotDot: "b/../a.x",
};

type Probe = keyof typeof PROBES;

const probeResults = new WeakMap<Installation, Map<Probe, boolean>>();

function probeResultsOf(eslint: Installation): Map<Probe, boolean> {
  return cached(probeResults, eslint, () => new Map());
}

function probeMatches(eslint: Installation, probe: Probe): boolean {
  return cached(probeResultsOf(eslint), probe, () => {
    const array = createConfigArray(eslint, eslint.root, [{ files: [PROBES[probe]] }]);
    return array.getConfig(path.join(eslint.root, "a.x")) !== undefined;
  });
}

/** Runs every probe through the public API, so that the functions below do not need ESLint's private files. */
export async function runGlobProbes(eslint: Installation): Promise<void> {
  const results = probeResultsOf(eslint);
  for (const probe of Object.keys(PROBES) as Probe[]) {
    if (results.has(probe)) continue;
    const engine = createFlatEngine(eslint, eslint.root, [{ files: [PROBES[probe]] }]);
    results.set(probe, (await engine.calculateConfigForFile("a.x")) !== undefined);
  }
}

export function universalGlobsOf(eslint: Installation): UniversalGlobs {
  return {
    star: !probeMatches(eslint, "star"),
    negated: !probeMatches(eslint, "negated"),
    each: probeMatches(eslint, "universalLast"),
  };
}

/** Guesses the behaviour from the ESLint version, for a snapshot that did not record it. */
export function usualUniversalGlobs(version: string): UniversalGlobs {
  const isNineOrLater = parseInt(version) > 8;
  return { star: isNineOrLater, negated: isNineOrLater, each: isNineOrLater };
}

export function isUniversal(globs: readonly string[], { star, negated, each }: UniversalGlobs): boolean {
  const isUniversalGlob = (glob: string): boolean =>
    /\/\*{1,2}$/u.test(glob) || (star && glob === "*") || (negated && glob.startsWith("!"));
  return each ? globs.every(isUniversalGlob) : isUniversalGlob(globs.join());
}

/** Rewrites a glob so that the latest minimatch matches the same paths as this ESLint does with the original. */
export function normalizeGlob(glob: string, eslint: Installation): string {
  let normalized = glob;
  if (/^!?\.\//u.test(normalized) && probeMatches(eslint, "dotSlash")) normalized = normalized.replace("./", "");
  if (normalized !== normalized.trim() && probeMatches(eslint, "space")) normalized = normalized.trim();
  // This ESLint takes `..` literally, so the glob matches nothing. The brackets keep minimatch from resolving it.
  if (normalized.includes("/../") && !probeMatches(eslint, "dotDot"))
    normalized = normalized.replaceAll("/../", "/[.][.]/");
  return normalized;
}
