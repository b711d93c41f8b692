// Matches one path against `files` and `ignores` as ESLint does. This serves where ESLint cannot be asked, as for the
// layers of a snapshot and the layers that an edit only plans.
import {
  isUniversal,
  type Anchor,
  type Clause,
  type Format,
  type Selector,
  type UniversalGlobs,
} from "../../eslint/index.js";
import { compileGlob, isNegated, literalGlob, withoutNegation } from "../../util/index.js";

/** Makes a path relative to where the clause's globs start. Returns `undefined` for a path outside `base`. */
function localPath({ base, prefix }: Clause, path: string): string | undefined {
  if (base === "") return prefix === "" ? path : `${prefix}/${path}`;
  return path.startsWith(`${base}/`) && path.length > base.length + 1 ? path.slice(base.length + 1) : undefined;
}

/** The last glob that matches decides. If none matches, the result is `wasIgnored`. */
function applyIgnores(globs: readonly string[], path: string, wasIgnored = false): boolean {
  return globs.reduce(
    (ignored, glob) => (compileGlob(withoutNegation(glob)).match(path) ? !isNegated(glob) : ignored),
    wasIgnored,
  );
}

/** Whether a layer with this selector applies to the path. */
export function matchesSelector({ clauses }: Pick<Selector, "clauses">, path: string): boolean {
  return clauses.every((clause) => {
    const local = localPath(clause, path);
    if (local === undefined || applyIgnores(clause.ignores, local)) return false;
    return clause.files?.some((globs) => globs.every((glob) => compileGlob(glob).match(local))) ?? true;
  });
}

/** Whether the global ignores match the path itself, whatever its parents. A directory's path must end in `/`. */
export function isIgnoredItself(ignores: readonly Clause[], path: string): boolean {
  return ignores.reduce((ignored, clause) => {
    const local = localPath(clause, path);
    return local === undefined ? ignored : applyIgnores(clause.ignores, local, ignored);
  }, false);
}

/** Whether the global ignores match the path or any directory above it. */
export function isIgnored(ignores: readonly Clause[], path: string): boolean {
  const directories = [...path.matchAll(/\//gu)].map(({ index }) => path.slice(0, index + 1));
  return [...directories, path].some((subpath) => isIgnoredItself(ignores, subpath));
}

/**
 * Whether `eslint .` lints a path that is not ignored. A glob such as `test/**` only configures files that are linted
 * anyway.
 */
export function isLintedAmong(
  selectors: readonly Pick<Selector, "clauses">[],
  { format, universal }: { format: Format; universal: UniversalGlobs },
  path: string,
): boolean {
  const claimsPath = ({ clauses }: Pick<Selector, "clauses">): boolean => {
    if (format !== "flat") {
      const hasTrailingStar = clauses.some(({ files }) => files?.flat().some((glob) => glob.endsWith("*")));
      return clauses.length > 0 && !hasTrailingStar;
    }
    return clauses.some((clause) => {
      const files = (clause.files ?? []).filter((globs) => !isUniversal(globs, universal));
      return matchesSelector({ clauses: [{ ...clause, files }] }, path);
    });
  };
  const hasDefaultExtension = (format === "flat" ? /\.[cm]?js$/u : /\.js$/u).test(path);
  return hasDefaultExtension || selectors.some((selector) => matchesSelector(selector, path) && claimsPath(selector));
}

/** Returns the selector of a layer that has these `files` and no `ignores`. */
export function selectorOf(globs: readonly string[]): Selector {
  return { clauses: [{ base: "", prefix: "", files: globs.map((glob) => [glob]), ignores: [] }], opaque: false };
}

/** Rewrites a clause's glob so that it is relative to the config's directory, where that is possible. */
export function globFromConfig(glob: string, { base, prefix }: Anchor): string {
  const body = withoutNegation(glob);
  const negation = glob.slice(0, glob.length - body.length);
  if (base !== "") return `${negation}${literalGlob(base)}/${body}`;
  return prefix !== "" && body.startsWith(`${prefix}/`) ? negation + body.slice(prefix.length + 1) : glob;
}
