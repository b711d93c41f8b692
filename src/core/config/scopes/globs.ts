import {
  isUniversal,
  type Anchor,
  type Clause,
  type Format,
  type Selector,
  type UniversalGlobs,
} from "../../eslint/index.js";
import { compileGlob, isNegated, literalGlob, withoutNegation } from "../../util/index.js";

/** A path from the config's directory, as the clause's globs see it. */
function localPath({ base, prefix }: Clause, path: string): string | undefined {
  if (base === "") return prefix === "" ? path : `${prefix}/${path}`;
  return path.startsWith(`${base}/`) && path.length > base.length + 1 ? path.slice(base.length + 1) : undefined;
}

function applyIgnores(globs: readonly string[], path: string, before = false): boolean {
  return globs.reduce(
    (ignored, glob) => (compileGlob(withoutNegation(glob)).match(path) ? !isNegated(glob) : ignored),
    before,
  );
}

/** For what ESLint cannot be asked about: a snapshot's layers, and layers that are only planned. */
export function matchesSelector({ clauses }: Pick<Selector, "clauses">, path: string): boolean {
  return clauses.every((clause) => {
    const local = localPath(clause, path);
    if (local === undefined || applyIgnores(clause.ignores, local)) return false;
    return clause.files?.some((globs) => globs.every((glob) => compileGlob(glob).match(local))) ?? true;
  });
}

/** Whether global ignores hold this very path. A directory's path ends in `/`. */
export function isIgnoredItself(ignores: readonly Clause[], path: string): boolean {
  return ignores.reduce((ignored, clause) => {
    const local = localPath(clause, path);
    return local === undefined ? ignored : applyIgnores(clause.ignores, local, ignored);
  }, false);
}

export function isIgnored(ignores: readonly Clause[], path: string): boolean {
  const directories = [...path.matchAll(/\//gu)].map(({ index }) => path.slice(0, index + 1));
  return [...directories, path].some((step) => isIgnoredItself(ignores, step));
}

/** Whether `eslint .` picks a path up. A glob such as `test/**` only configures files that are linted anyway. */
export function isLintedAmong(
  selectors: readonly Pick<Selector, "clauses">[],
  { format, universal }: { format: Format; universal: UniversalGlobs },
  path: string,
): boolean {
  const names = ({ clauses }: Pick<Selector, "clauses">): boolean =>
    format === "flat"
      ? clauses.some((clause) =>
          matchesSelector(
            { clauses: [{ ...clause, files: (clause.files ?? []).filter((globs) => !isUniversal(globs, universal)) }] },
            path,
          ),
        )
      : clauses.length > 0 && !clauses.some(({ files }) => files?.flat().some((glob) => glob.endsWith("*")));
  const isDefault = (format === "flat" ? /\.[cm]?js$/u : /\.js$/u).test(path);
  return isDefault || selectors.some((selector) => matchesSelector(selector, path) && names(selector));
}

/** The selector of a layer with just these `files`. */
export function selectorOf(globs: readonly string[]): Selector {
  return { clauses: [{ base: "", prefix: "", files: globs.map((glob) => [glob]), ignores: [] }], opaque: false };
}

/** A glob of a clause, as one that starts at the config's directory. */
export function globFromConfig(glob: string, { base, prefix }: Anchor): string {
  const body = withoutNegation(glob);
  const negation = glob.slice(0, glob.length - body.length);
  if (base !== "") return `${negation}${literalGlob(base)}/${body}`;
  return prefix !== "" && body.startsWith(`${prefix}/`) ? negation + body.slice(prefix.length + 1) : glob;
}
