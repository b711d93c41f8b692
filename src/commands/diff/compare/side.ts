// Gives a live config, which ESLint has loaded, and a config from a snapshot the same interface, so that the comparison
// works on any combination of the two.
import path from "node:path";
import { isIgnored, isLintedAmong, matchesSelector, type ResolvedConfig } from "../../../core/config/index.js";
import { usualUniversalGlobs, type FileSetup } from "../../../core/eslint/index.js";
import { isPickedUp, isPickedUpBy } from "../../../core/project/index.js";
import { cached, type Context } from "../../../core/util/index.js";
import { portableSetup, restoreSetup } from "../../snapshot/setup.js";
import { recordedLayers, rootsOf, snapshotWithoutSetups, type SnapshotConfig } from "../../snapshot/snapshot.js";

/** What one config does with a path. */
export interface PathResolution {
  config: SideConfig;
  /** Indices into `config.stored.layers`: the layers that apply, or that would if ESLint linted the file. */
  layers: readonly number[];
  isIgnored: boolean;
  isLinted: boolean;
}

/** One config of a side. The paths that its methods take are relative to the config's directory. */
export interface SideConfig {
  /** The config in the form of a snapshot. A live config has this too, but without `setups` and `globals`. */
  stored: SnapshotConfig;
  /** Missing if the config comes from a snapshot. */
  live?: ResolvedConfig;
  /** Returns `undefined` if a snapshot does not hold the answer for the path. */
  resolvePath(file: string): PathResolution | undefined;
  setupOf(file: string, layers: readonly number[]): FileSetup | undefined;
  ignoresDirectory(directory: string): boolean;
}

export interface Side {
  /** The absolute path of the project. */
  root: string;
  /** The project's configs, by their directory relative to `root`. The key of the root itself is `""`. */
  configs: ReadonlyMap<string, SideConfig>;
}

export interface NearestConfig {
  config: SideConfig;
  /** The path from the config's directory down to the directory that was looked up, or `""` if they are the same. */
  subdirectory: string;
}

/** Finds the config in `directory`, or else the one in its nearest ancestor. */
export function findNearestConfig({ configs }: Side, directory: string): NearestConfig | undefined {
  const segments = directory === "" ? [] : directory.split("/");
  for (let depth = segments.length; depth >= 0; depth--) {
    const config = configs.get(segments.slice(0, depth).join("/"));
    if (config) return { config, subdirectory: segments.slice(depth).join("/") };
  }
  return undefined;
}

/** The key in a snapshot's `setups` for the files to which these layers apply. */
function setupKey({ layers }: SnapshotConfig, applied: readonly number[]): string {
  return applied.filter((index) => layers[index]?.setup).join();
}

function matchingLayers({ layers }: SnapshotConfig, file: string): number[] {
  return layers.flatMap((layer, index) => (matchesSelector(layer, file) ? index : []));
}

/** Whether the config's globs make `eslint .` select a path. Global ignores and the lint script are not considered. */
export function isSelectedByGlobs({ format, eslint, universal, layers, paths }: SnapshotConfig, file: string): boolean {
  if (paths && Object.hasOwn(paths, file)) return true;
  return isLintedAmong(layers, { format, universal: universal ?? usualUniversalGlobs(eslint) }, file);
}

export function sideConfigFromSnapshot(stored: SnapshotConfig): SideConfig {
  const { format, paths, reach } = stored;
  const ignores = reach?.ignores ?? stored.ignores;
  const setups = new Map<string, FileSetup | undefined>();
  const config: SideConfig = {
    stored,
    resolvePath(file) {
      const ignored = isIgnored(ignores, file);
      // A snapshot cannot hold a function in `files`, only the result for each path that was tried at the time.
      if (paths && !ignored && !Object.hasOwn(paths, file)) return undefined;
      const isSelected = (): boolean =>
        reach?.extensions?.some((extension) => file.endsWith(extension)) ?? isSelectedByGlobs(stored, file);
      const isLinted = !ignored && (reach?.paths ? isPickedUpBy(reach.paths, format, file, isSelected) : isSelected());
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

/**
 * `otherRoots` are further directories that become `<root>` in option values. For a checkout of an older revision, that
 * is the current directory in the working tree.
 */
export function sideConfigFromLive(
  live: ResolvedConfig,
  context: Context,
  otherRoots: readonly string[] = [],
): SideConfig {
  const { opened } = live;
  const roots = [...rootsOf(live, context), ...otherRoots];
  const stored = snapshotWithoutSetups(live, context, roots);
  // A snapshot leaves some layers out, so its indices differ from those of the live config.
  const recorded = recordedLayers(live);
  const storedIndices = new Map(recorded.map((layer, storedIndex) => [layer.index, storedIndex]));
  const setups = new Map<string, FileSetup | undefined>();
  const config: SideConfig = {
    stored,
    live,
    resolvePath(file) {
      const absolute = path.join(opened.source.directory, file);
      const applied = opened.layersFor(absolute);
      const ignored =
        opened.format === "eslintrc" ? opened.ignoresFile(absolute) : !applied && isIgnored(stored.ignores, file);
      const isLinted = applied !== undefined && !ignored && isPickedUp(opened, absolute);
      const layers = applied
        ? applied.map((index) => storedIndices.get(index)).filter((index) => index !== undefined)
        : matchingLayers(stored, file).filter((index) => !recorded[index]?.selector.opaque);
      return { config, layers, isIgnored: ignored, isLinted };
    },
    setupOf: (file, layers) => cached(setups, setupKey(stored, layers), () => portableSetup(live, file, roots)),
    ignoresDirectory: (directory) => opened.ignoresDirectory(path.join(opened.source.directory, directory)),
  };
  return config;
}
