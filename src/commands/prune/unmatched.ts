import path from "node:path";
import {
  isIgnored,
  isShareableConfig,
  matchesSelector,
  mayServeOtherConfigs,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import type { Clause, Layer } from "../../core/eslint/index.js";
import type { Problem } from "../../core/finding/index.js";
import type { ProjectFiles } from "../../core/lint/index.js";
import { listIfReadable, walk } from "../../core/project/index.js";
import { createIgnoreFinder } from "../../core/rules/index.js";
import { compileGlob, groupBy, nearestManifest, relativePath, type Context } from "../../core/util/index.js";
import { unmatchedFiles, type IgnoredMatch } from "../../findings/unmatched-files.js";

/** Whether a directory could contain a file of the layer. This lets the walk skip most ignored directories. */
function mayHoldFiles({ selector }: Layer, directory: string): boolean {
  return selector.clauses.every(({ base, prefix, files }) => {
    if (directory === "" || base !== "" || prefix !== "" || !files) return true;
    const mayMatch = (glob: string): boolean => glob.startsWith("!") || compileGlob(glob).match(directory, true);
    return files.some((globs) => globs.every(mayMatch));
  });
}

function findIgnoredFile(layer: Layer, root: string, ignores: readonly Clause[]): string | undefined {
  let match: string | undefined;
  const visit = (folder: string, names: readonly string[]): boolean => {
    if (match !== undefined || !mayHoldFiles(layer, relativePath(root, folder))) return false;
    match = names
      .map((name) => relativePath(root, path.join(folder, name)))
      .find((file) => matchesSelector(layer.selector, file) && isIgnored(ignores, file));
    return true;
  };
  walk(root, visit, { read: listIfReadable });
  return match;
}

/** Finds an ignored file that the layer's globs match, and why it is ignored. `undefined` if there is no such file. */
function findIgnoredMatch(
  layer: Layer,
  configWithOrigins: ConfigWithOrigins,
  context: Context,
): IgnoredMatch | undefined {
  const { opened } = configWithOrigins.config;
  const relative = findIgnoredFile(layer, opened.source.directory, opened.allIgnores());
  if (relative === undefined) return undefined;
  const file = path.join(opened.source.directory, relative);
  const reason = createIgnoreFinder(configWithOrigins, context)(file);
  return reason && { example: context.show(file), reason };
}

/** Whether the layer is an empty placeholder, as project generators write them to be filled in later. */
function setsNothing({ rules, changesSetup, plugins }: Layer): boolean {
  return !changesSetup && Object.keys({ ...rules, ...plugins }).length === 0;
}

/** Finds the own layers whose globs match no file. A shareable config is skipped: its globs are for other projects. */
export function findUnmatchedLayers(
  configs: readonly ConfigWithOrigins[],
  { scopesWithFiles }: ProjectFiles,
  context: Context,
): Problem[] {
  const layers = configs.flatMap(({ config, origins }) => {
    const manifest = nearestManifest(config.opened.source.directory);
    if (manifest && isShareableConfig(manifest)) return [];
    const matched = config.scopes.filter((scope) => scopesWithFiles.has(scope));
    return config.layers.flatMap((layer) => {
      const { object, file } = origins.layer(layer);
      const member = object?.members.findLast(({ key }) => key === "files");
      if (!member || file === null || layer.selector.opaque || mayServeOtherConfigs(file, configs)) return [];
      if (setsNothing(layer) && !object?.members.some(({ key }) => key === "extends")) return [];
      return [{ config, origins, layer, member, file, isMatched: matched.some((scope) => scope.has(layer)) }];
    });
  });
  const problems: Problem[] = [];
  // One object literal may produce a layer in each of many configs. A match in any of them is enough.
  for (const group of groupBy(layers, ({ member }) => member).values()) {
    const [first] = group;
    if (!first || group.some(({ isMatched }) => isMatched)) continue;
    const { config, origins, layer, member, file } = first;
    const origin = { own: true, package: null, file, member };
    const data = { globs: layer.globs, ignoring: findIgnoredMatch(layer, { config, origins }, context) };
    problems.push(unmatchedFiles.create({ config, origin, data }));
  }
  return problems;
}
