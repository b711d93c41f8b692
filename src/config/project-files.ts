import path from "node:path";
import { ancestors, cached, isInside, kindOf, relativePath } from "../shared/index.js";
import { isPickedUp } from "./lint-paths.js";
import type { ResolvedConfig } from "./resolved-config.js";
import type { Scope } from "./scope.js";
import { listIfReadable, type Listing } from "./walk.js";

const listings = new WeakMap<ResolvedConfig, Map<string, Listing>>();
const lintedFiles = new WeakMap<ResolvedConfig, Map<Scope, string[]>>();

/**
 * Visits the directories that a config governs and does not ignore, and those below each if `visit` returns true.
 * However many checks walk it, a directory is read once.
 */
export function walkProject(
  config: ResolvedConfig,
  audited: readonly ResolvedConfig[],
  visit: (directory: string, names: readonly string[], depth: number) => boolean,
  start = config.opened.source.directory,
): void {
  const { directory } = config.opened.source;
  const known = cached(listings, config, () => new Map());
  const nested = new Set(audited.map(({ opened }) => opened.source.directory));
  const isGoverned = (folder: string): boolean =>
    folder === directory || (!nested.has(folder) && !config.opened.ignoresDirectory(folder));
  const enter = (folder: string, depth: number): void => {
    if (!isGoverned(folder)) return;
    const { files, directories } = cached(known, folder, () => listIfReadable(folder));
    if (visit(folder, files, depth)) for (const child of directories) enter(child, depth + 1);
  };
  const way = ancestors(start).filter((folder) => isInside(directory, folder));
  if (way.length > 0 && kindOf(start) === "directory" && way.every(isGoverned)) enter(start, way.length - 1);
}

/** The absolute paths of the files in the directories that a config governs and does not ignore, linted or not. */
export function filesUnder(config: ResolvedConfig, audited: readonly ResolvedConfig[]): string[] {
  const files: string[] = [];
  walkProject(config, audited, (folder, names) => {
    for (const name of names) files.push(path.join(folder, name));
    return true;
  });
  return files.sort();
}

/** The files that the project lints with a config, by scope, as paths from the config's directory. */
export function lintedFilesByScope(config: ResolvedConfig, audited: readonly ResolvedConfig[]): Map<Scope, string[]> {
  const { opened } = config;
  return cached(lintedFiles, config, () => {
    const byScope = new Map<Scope, string[]>();
    for (const file of filesUnder(config, audited)) {
      const layers = isPickedUp(opened, file) && !opened.ignoresFile(file) ? opened.layersFor(file) : undefined;
      if (layers) cached(byScope, config.scopeOf(layers), () => []).push(relativePath(opened.source.directory, file));
    }
    return byScope;
  });
}
