import { isShareableConfig, servesOthers, type ConfigWithOrigins } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import type { Problem } from "../../core/finding/index.js";
import type { ProjectFiles } from "../../core/lint/index.js";
import { groupBy, nearestManifest, type Context } from "../../core/util/index.js";
import { unmatchedFiles } from "../../findings/unmatched-files.js";
import { findIgnoring } from "./ignored-files.js";

/** As generators write them, to be filled in later. */
function setsNothing({ rules, changesSetup, plugins }: Layer): boolean {
  return !changesSetup && Object.keys({ ...rules, ...plugins }).length === 0;
}

/** Own layers whose globs match no file. A shareable config's layers are for other projects' files. */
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
      if (!member || file === null || layer.selector.opaque || servesOthers(file, configs)) return [];
      if (setsNothing(layer) && !object?.members.some(({ key }) => key === "extends")) return [];
      return [{ config, origins, layer, member, file, isMatched: matched.some((scope) => scope.has(layer)) }];
    });
  });
  // One literal may make a layer in each of many configs.
  return [...groupBy(layers, ({ member }) => member).values()]
    .filter((alike) => !alike.some(({ isMatched }) => isMatched))
    .flatMap((alike) => alike.slice(0, 1))
    .map(({ config, origins, layer, member, file }) =>
      unmatchedFiles.create({
        config,
        origin: { own: true, package: null, file, member },
        data: { globs: layer.globs, ignoring: findIgnoring(layer, { config, origins }, context) },
      }),
    );
}
