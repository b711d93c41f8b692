import path from "node:path";
import { cached, relativePath } from "../shared/index.js";
import { isPickedUp } from "./lint-paths.js";
import type { ResolvedConfig } from "./resolved-config.js";
import type { Scope } from "./scope.js";
import { walk } from "./walk.js";

const listings = new WeakMap<ResolvedConfig, string[]>();
const lintedFiles = new WeakMap<ResolvedConfig, Promise<Map<Scope, string[]>>>();

/** The absolute paths of the files in the directories that a config governs and does not ignore, linted or not. */
export function filesUnder(config: ResolvedConfig, audited: readonly ResolvedConfig[]): string[] {
  return cached(listings, config, () => {
    const { directory } = config.opened.source;
    const nested = new Set(audited.map(({ opened }) => opened.source.directory));
    const files: string[] = [];
    walk(directory, (folder, names) => {
      if (folder !== directory && (nested.has(folder) || config.opened.ignoresDirectory(folder))) return false;
      for (const name of names) files.push(path.join(folder, name));
      return true;
    });
    return files.sort();
  });
}

/** The files that the project lints with a config, by scope, as paths from the config's directory. */
export function lintedFilesByScope(
  config: ResolvedConfig,
  audited: readonly ResolvedConfig[],
): Promise<Map<Scope, string[]>> {
  const { opened } = config;
  return cached(lintedFiles, config, async () => {
    const byScope = new Map<Scope, string[]>();
    for (const file of filesUnder(config, audited)) {
      const layers = isPickedUp(opened, file) && !opened.ignoresFile(file) ? await opened.layersFor(file) : undefined;
      if (layers) cached(byScope, config.scopeOf(layers), () => []).push(relativePath(opened.source.directory, file));
    }
    return byScope;
  });
}
