import path from "node:path";
import { selectorOf, type ConfigGlobs } from "../../../core/config/index.js";
import type { Clause, Selector } from "../../../core/eslint/index.js";
import { isInside, withoutNegation } from "../../../core/util/index.js";
import type { SnapshotConfig, SnapshotLayer } from "../../snapshot/snapshot.js";
import type { SideConfig } from "./side.js";

/** The globs of one side's config, as seen from a directory that it governs. */
export interface SideGlobs extends ConfigGlobs {
  stored: SnapshotConfig;
  /** Those that can apply there. */
  layers: (SnapshotLayer & { selector: Selector })[];
  /** With dotfiles, and the patterns of a base config that ignores everything. */
  allIgnores: Clause[];
  scriptPaths: Selector[];
}

/** The same clause for paths that start further down, at `way`; `undefined` if it matches none of those. */
function seenFrom(way: string, clause: Clause): Clause | undefined {
  const { base, prefix } = clause;
  if (way === "") return clause;
  if (base === "") return { ...clause, prefix: path.posix.join(prefix, way) };
  if (isInside(base, way, path.posix)) return { ...clause, base: "", prefix: path.posix.relative(base, way) };
  return isInside(way, base, path.posix) ? { ...clause, base: path.posix.relative(way, base) } : undefined;
}

export function globsFrom({ config: { stored, live }, way }: { config: SideConfig; way: string }): SideGlobs {
  const { format, reach } = stored;
  const opaque = live?.layers.some(({ selector }) => selector.opaque) ?? stored.paths !== undefined;
  const moved = (clauses: readonly Clause[]): Clause[] => clauses.flatMap((clause) => seenFrom(way, clause) ?? []);
  const layers = stored.layers
    .map((layer) => ({ ...layer, selector: { clauses: moved(layer.clauses), opaque } }))
    .filter(({ clauses, selector }) => selector.clauses.length === clauses.length);
  const extensions = (reach?.extensions ?? []).map((extension) => selectorOf([`**/*${extension}`]));
  const scriptPaths = (reach?.paths ?? []).map(({ glob, prefix = "" }) => ({
    clauses: moved([{ base: "", prefix, files: [[glob]], ignores: [] }]),
    opaque: false,
  }));
  // A base config that ignores all, and dotfiles, would leave nothing to sample.
  const skipped = reach?.ignores?.slice(1).filter((clause) => clause.ignores.join() !== "**/*") ?? stored.ignores;
  return {
    format,
    stored,
    layers,
    selectors: [...layers.map(({ selector }) => selector), ...extensions],
    ignores: moved(skipped),
    allIgnores: moved(reach?.ignores ?? stored.ignores),
    scriptPaths,
  };
}

/** An ignore pattern as globs for the files that it holds: `dist/` becomes `dist/**`. */
export function withContentsOf(pattern: string): string[] {
  if (pattern.endsWith("/")) return [`${pattern}**`];
  // `*.min.js` would match a directory too, but is meant for files.
  return /\*[^/]*\.[^/]+$|\*\*$/u.test(pattern) ? [pattern] : [pattern, `${pattern}/**`];
}

/** For each pattern, a selector of its files. */
export function selectorsOfIgnores(clause: Clause): Selector[] {
  return clause.ignores.map((pattern) => {
    const files = withContentsOf(withoutNegation(pattern)).map((glob) => [glob]);
    return { clauses: [{ ...clause, files, ignores: [] }], opaque: false };
  });
}
