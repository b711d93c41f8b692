import path from "node:path";
import { isIgnored, matchesSelector, type ConfigWithOrigins } from "../../core/config/index.js";
import type { Clause, Layer } from "../../core/eslint/index.js";
import { listIfReadable, walk } from "../../core/project/index.js";
import { ignoreFinder } from "../../core/rules/index.js";
import { compileGlob, relativePath, type Context } from "../../core/util/index.js";
import type { Ignoring } from "../../findings/unmatched-files.js";

/** Whether a directory can hold a file of the layer. It spares the walk most of what is ignored. */
function mayHoldFiles({ selector }: Layer, directory: string): boolean {
  return selector.clauses.every(({ base, prefix, files }) => {
    if (directory === "" || base !== "" || prefix !== "" || !files) return true;
    const mayMatch = (glob: string): boolean => glob.startsWith("!") || compileGlob(glob).match(directory, true);
    return files.some((globs) => globs.every(mayMatch));
  });
}

function firstIgnoredFile(layer: Layer, root: string, ignores: readonly Clause[]): string | undefined {
  let found: string | undefined;
  const visit = (folder: string, names: readonly string[]): boolean => {
    if (found !== undefined || !mayHoldFiles(layer, relativePath(root, folder))) return false;
    found = names
      .map((name) => relativePath(root, path.join(folder, name)))
      .find((file) => matchesSelector(layer.selector, file) && isIgnored(ignores, file));
    return true;
  };
  walk(root, visit, { read: listIfReadable });
  return found;
}

/** What ignores the files of a layer; `undefined` if it has none, also among the ignored. */
export function findIgnoring(
  layer: Layer,
  configWithOrigins: ConfigWithOrigins,
  context: Context,
): Ignoring | undefined {
  const { opened } = configWithOrigins.config;
  const relative = firstIgnoredFile(layer, opened.source.directory, opened.allIgnores());
  if (relative === undefined) return undefined;
  const file = path.join(opened.source.directory, relative);
  const reason = ignoreFinder(configWithOrigins, context)(file);
  return reason && { example: context.show(file), reason };
}
