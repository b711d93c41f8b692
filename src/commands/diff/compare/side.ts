import path from "node:path";
import { isIgnored, isLintedAmong, matchesSelector, type ResolvedConfig } from "../../../core/config/index.js";
import { usualUniversalGlobs, type FileSetup } from "../../../core/eslint/index.js";
import { isPickedUp, isPickedUpBy } from "../../../core/project/index.js";
import { cached, type Context } from "../../../core/util/index.js";
import { portableSetup, restoreSetup } from "../../snapshot/setup.js";
import { recordedLayers, rootsOf, snapshotWithoutSetups, type SnapshotConfig } from "../../snapshot/snapshot.js";

/** What one config does to a path. */
export interface Treatment {
  config: SideConfig;
  /** The stored layers that apply, or would if ESLint picked the file up. */
  layers: readonly number[];
  isIgnored: boolean;
  isLinted: boolean;
}

/** One config of one side of a diff. Paths start at its own directory. */
export interface SideConfig {
  stored: SnapshotConfig;
  /** Left out for a snapshot's. */
  live?: ResolvedConfig;
  /** `undefined` where a snapshot cannot tell. */
  treat(file: string): Treatment | undefined;
  setupOf(file: string, layers: readonly number[]): FileSetup | undefined;
  ignoresDirectory(directory: string): boolean;
}

/** A project's configs, by their directory from its root. The root's own is `""`. */
export interface Side {
  /** Absolute. */
  root: string;
  configs: ReadonlyMap<string, SideConfig>;
}

/** The config that governs a directory, and the way from its directory to that one. */
export function governingConfig({ configs }: Side, directory: string): { config: SideConfig; way: string } | undefined {
  const segments = directory === "" ? [] : directory.split("/");
  for (let depth = segments.length; depth >= 0; depth--) {
    const config = configs.get(segments.slice(0, depth).join("/"));
    if (config) return { config, way: segments.slice(depth).join("/") };
  }
  return undefined;
}

function setupKey({ layers }: SnapshotConfig, applied: readonly number[]): string {
  return applied.filter((at) => layers[at]?.setup).join();
}

function matchingLayers({ layers }: SnapshotConfig, file: string): number[] {
  return layers.flatMap((layer, at) => (matchesSelector(layer, file) ? at : []));
}

/** Whether the config's own globs make `eslint .` pick a path up. */
export function isClaimed({ format, eslint, universal, layers, paths }: SnapshotConfig, file: string): boolean {
  if (paths && Object.hasOwn(paths, file)) return true;
  return isLintedAmong(layers, { format, universal: universal ?? usualUniversalGlobs(eslint) }, file);
}

export function storedConfig(stored: SnapshotConfig): SideConfig {
  const { format, paths, reach } = stored;
  const ignores = reach?.ignores ?? stored.ignores;
  const setups = new Map<string, FileSetup | undefined>();
  const config: SideConfig = {
    stored,
    treat(file) {
      const ignored = isIgnored(ignores, file);
      // A snapshot cannot hold a function, only its answers.
      if (paths && !ignored && !Object.hasOwn(paths, file)) return undefined;
      const claimed = (): boolean =>
        reach?.extensions?.some((extension) => file.endsWith(extension)) ?? isClaimed(stored, file);
      const isLinted = !ignored && (reach?.paths ? isPickedUpBy(reach.paths, format, file, claimed) : claimed());
      return { config, layers: paths?.[file] ?? matchingLayers(stored, file), isIgnored: ignored, isLinted };
    },
    setupOf(_file, layers) {
      const key = setupKey(stored, layers);
      return cached(setups, key, () => restoreSetup(stored, key));
    },
    ignoresDirectory: (directory) => isIgnored(ignores, `${directory}/`),
  };
  return config;
}

/** `otherRoots` also stand for the project, as the working tree does for a checkout of an older revision. */
export function liveConfig(live: ResolvedConfig, context: Context, otherRoots: readonly string[] = []): SideConfig {
  const { opened } = live;
  const roots = [...rootsOf(live, context), ...otherRoots];
  const stored = snapshotWithoutSetups(live, context, roots);
  const layersOfStored = recordedLayers(live);
  const recorded = new Map(layersOfStored.map(({ index }, at) => [index, at]));
  const setups = new Map<string, FileSetup | undefined>();
  const config: SideConfig = {
    stored,
    live,
    treat(file) {
      const absolute = path.join(opened.source.directory, file);
      const applied = opened.layersFor(absolute);
      const layers = applied?.flatMap((index) => recorded.get(index) ?? []);
      const ignored =
        opened.format === "eslintrc" ? opened.ignoresFile(absolute) : !applied && isIgnored(stored.ignores, file);
      const isLinted = applied !== undefined && !ignored && isPickedUp(opened, absolute);
      const wouldApply = (): number[] =>
        matchingLayers(stored, file).filter((at) => !layersOfStored[at]?.selector.opaque);
      return { config, layers: layers ?? wouldApply(), isIgnored: ignored, isLinted };
    },
    setupOf: (file, layers) => cached(setups, setupKey(stored, layers), () => portableSetup(live, file, roots)),
    ignoresDirectory: (directory) => opened.ignoresDirectory(path.join(opened.source.directory, directory)),
  };
  return config;
}
