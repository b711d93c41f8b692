// Prepares the globs of a side's config for the sampler. The sides may have their configs in different directories, so
// the globs of both are first made relative to the directory that is being sampled.
import path from "node:path";
import { selectorOf, type ConfigGlobs } from "../../../core/config/index.js";
import type { Clause, Selector } from "../../../core/eslint/index.js";
import { isInside, withoutNegation } from "../../../core/util/index.js";
import type { SnapshotConfig, SnapshotLayer } from "../../snapshot/snapshot.js";
import type { NearestConfig } from "./side.js";

/** The globs of one side's config, relative to a directory that the config applies to. */
export interface SideGlobs extends ConfigGlobs {
  stored: SnapshotConfig;
  /** The layers that can apply in the directory. */
  layers: (SnapshotLayer & { selector: Selector })[];
  /** Unlike `ignores`, this includes eslintrc's default patterns and those of a base config that ignores everything. */
  allIgnores: Clause[];
  /** The paths that the lint script passes to ESLint. */
  scriptPaths: Selector[];
}

/** Rewrites a clause for paths relative to `subdirectory`. Returns `undefined` if it can match none of them. */
function rebaseClause(clause: Clause, subdirectory: string): Clause | undefined {
  const { base, prefix } = clause;
  if (subdirectory === "") return clause;
  if (base === "") return { ...clause, prefix: path.posix.join(prefix, subdirectory) };
  if (isInside(base, subdirectory, path.posix))
    return { ...clause, base: "", prefix: path.posix.relative(base, subdirectory) };
  if (isInside(subdirectory, base, path.posix)) return { ...clause, base: path.posix.relative(subdirectory, base) };
  return undefined;
}

export function toSideGlobs({ config: { stored, live }, subdirectory }: NearestConfig): SideGlobs {
  const { format, reach } = stored;
  const opaque = live?.layers.some(({ selector }) => selector.opaque) ?? stored.paths !== undefined;
  const rebase = (clauses: readonly Clause[]): Clause[] =>
    clauses.map((clause) => rebaseClause(clause, subdirectory)).filter((clause) => clause !== undefined);
  // A path must meet all clauses of a layer, so a layer that has lost one cannot apply in the subdirectory.
  const layers = stored.layers
    .map((layer) => ({ ...layer, selector: { clauses: rebase(layer.clauses), opaque } }))
    .filter(({ clauses, selector }) => selector.clauses.length === clauses.length);
  const extensions = (reach?.extensions ?? []).map((extension) => selectorOf([`**/*${extension}`]));
  const scriptPaths = (reach?.paths ?? []).map(({ glob, prefix = "" }) => ({
    clauses: rebase([{ base: "", prefix, files: [[glob]], ignores: [] }]),
    opaque: false,
  }));
  // The sampler avoids ignored paths. So it is not given eslintrc's first clause, which ignores dotfiles, nor a clause
  // that ignores everything, which would leave nothing to sample.
  const ignores = reach?.ignores?.slice(1).filter((clause) => clause.ignores.join() !== "**/*") ?? stored.ignores;
  return {
    format,
    stored,
    layers,
    selectors: [...layers.map(({ selector }) => selector), ...extensions],
    ignores: rebase(ignores),
    allIgnores: rebase(reach?.ignores ?? stored.ignores),
    scriptPaths,
  };
}

/** Turns an ignore pattern into globs for the files that it covers: `dist/` becomes `dist/**`. */
export function toFileGlobs(pattern: string): string[] {
  if (pattern.endsWith("/")) return [`${pattern}**`];
  // `*.min.js` would match a directory too, but is meant for files. A pattern that ends in `**` needs no addition.
  return /\*[^/]*\.[^/]+$|\*\*$/u.test(pattern) ? [pattern] : [pattern, `${pattern}/**`];
}

/** For each of a clause's ignore patterns, negated or not, a selector of the files that the pattern matches. */
export function selectorsOfIgnores(clause: Clause): Selector[] {
  return clause.ignores.map((pattern) => {
    const files = toFileGlobs(withoutNegation(pattern)).map((glob) => [glob]);
    return { clauses: [{ ...clause, files, ignores: [] }], opaque: false };
  });
}
