// Collects the paths on which two sides are compared: made-up paths wherever the sides can differ, and the project's
// real files.
import path from "node:path";
import {
  extensionsOf,
  globsInTextOf,
  hasExtension,
  probesFor,
  samplerFor,
  selectorOf,
  type FileFilterOptions,
  type Sample,
  type Sampler,
} from "../../../core/config/index.js";
import { filesBelow, listIfReadable } from "../../../core/project/index.js";
import {
  cached,
  isInside,
  getPathKind,
  literalGlob,
  relativePath,
  unique,
  uniqueBy,
  type Context,
} from "../../../core/util/index.js";
import { selectorsOfIgnores, toFileGlobs, toSideGlobs, type SideGlobs } from "./globs.js";
import { sampleOverlaps, type SampledPaths } from "./overlaps.js";
import { findNearestConfig, type Side } from "./side.js";

const CJS_FILES = selectorOf(["**/*.cjs"]);

/** The other samples avoid ignored directories. So if the sides' ignores differ, each pattern gets samples here. */
function sampleIgnoredPaths(globs: readonly SideGlobs[], extensions: string[] | undefined, context: Context): Sample[] {
  const [oldIgnores, newIgnores] = globs.map(({ allIgnores }) => JSON.stringify(allIgnores));
  if (oldIgnores === newIgnores) return [];
  const labels = globs.flatMap(({ allIgnores }) => allIgnores.flatMap(selectorsOfIgnores));
  const configs = globs.map(({ format, selectors, allIgnores }) => ({
    format,
    selectors,
    ignores: allIgnores.map((clause) => ({ ...clause, ignores: clause.ignores.flatMap(toFileGlobs) })),
  }));
  const splits = globs.flatMap(({ scriptPaths }) => scriptPaths);
  const sampler = samplerFor(configs, { extensions, labels, splits, entersIgnored: true }, context);
  return labels.flatMap((label) => sampler.sampleOverlaps([label]).samples);
}

/**
 * Makes up paths in a directory that has a config on at least one side. The paths are relative to that directory. None
 * is in one of `nestedDirectories`, which have configs too and are sampled separately.
 */
function sampleDirectory(
  directory: string,
  nestedDirectories: readonly string[],
  sides: readonly Side[],
  extensions: string[] | undefined,
  context: Context,
): SampledPaths & { sampler: Sampler } {
  const nearest = sides.map((side) => findNearestConfig(side, directory)).filter((config) => config !== undefined);
  const globs = nearest.map(toSideGlobs);
  const configsHere = nearest.filter(({ subdirectory }) => subdirectory === "").map(({ config }) => config);
  const globsInSource = configsHere.flatMap(({ live }) => (live ? globsInTextOf(live.opened) : []));
  const nestedPatterns = nestedDirectories.map((nested) => `${literalGlob(nested)}/`);
  const ignoreNested = { base: "", prefix: "", files: null, ignores: nestedPatterns };
  const ignoreSelectors = globs.flatMap(({ allIgnores }) => allIgnores.flatMap(selectorsOfIgnores));
  const sampler = samplerFor(
    globs.map(({ format, selectors, ignores }) => ({ format, selectors, ignores: [...ignores, ignoreNested] })),
    {
      extensions,
      splits: globs.flatMap(({ scriptPaths }) => scriptPaths),
      labels: [CJS_FILES, ...globsInSource, ...ignoreSelectors],
    },
    context,
  );
  // Flat config has another default `sourceType` for .cjs files, so their setup needs its own samples.
  const areAllFlat = globs.every(({ format }) => format === "flat");
  const overlaps = sampleOverlaps(sampler, globs, areAllFlat ? [CJS_FILES] : []);
  // No path can be derived from a function in `files`. Common paths are tried, or for a snapshot those that it records.
  const probes = configsHere.flatMap(({ live, stored }) =>
    live ? probesFor(live.opened, sampler) : Object.keys(stored.paths ?? {}).map((file) => sampler.sampleOf(file)),
  );
  const sourceGlobSamples = globsInSource.flatMap((selector) => sampler.sampleOverlaps([selector]).samples);
  const samples = [
    ...sampler.sampleEachLayer(),
    ...overlaps.samples,
    ...probes,
    ...sourceGlobSamples,
    ...sampleIgnoredPaths(globs, extensions, context),
  ];
  const isNested = (file: string): boolean => nestedDirectories.some((nested) => file.startsWith(`${nested}/`));
  const madeUp = samples.filter((sample) => !sample.found && !isNested(sample.path));
  return { sampler, samples: madeUp, incomplete: overlaps.incomplete };
}

/**
 * Returns a function that finds the globs that match a path, among those of all configs above it. The globs are
 * relative to the project's root, and paths with the same globs share one array.
 */
function createGlobFinder(samplersByPrefix: ReadonlyMap<string, Sampler>): (file: string) => readonly string[] {
  const lists = new Map<string, string[]>();
  return (file) => {
    // For a/b/c.js, these are "", "a/" and "a/b/".
    const prefixes = ["", ...[...file.matchAll(/\//gu)].map(({ index }) => file.slice(0, index + 1))];
    const globs = prefixes.flatMap((prefix) => {
      const sample = samplersByPrefix.get(prefix)?.sampleOf(file.slice(prefix.length));
      return sample ? sample.globs.map((glob) => literalGlob(prefix) + glob) : [];
    });
    return cached(lists, globs.join("\0"), () => unique(globs));
  };
}

function mayLintIn(side: Side, directory: string): boolean {
  const nearest = findNearestConfig(side, directory);
  if (nearest) return nearest.subdirectory === "" || !nearest.config.ignoresDirectory(nearest.subdirectory);
  return [...side.configs.keys()].some((configDirectory) => configDirectory.startsWith(`${directory}/`));
}

function listRealFiles(root: string, sides: readonly Side[]): string[] {
  const enters = (absolute: string): boolean => {
    const directory = relativePath(root, absolute);
    return sides.some((side) => mayLintIn(side, directory));
  };
  return filesBelow(root, { shouldEnter: enters, read: listIfReadable }).map((file) => relativePath(root, file));
}

/** The paths are relative to `root`, which is also where the real files are looked for. */
export function pathsToCompare(
  root: string,
  sides: readonly Side[],
  narrowing: FileFilterOptions,
  context: Context,
): SampledPaths {
  if (narrowing.file !== undefined) {
    const absolute = path.resolve(context.cwd, narrowing.file);
    const file = relativePath(isInside(root, absolute) ? root : context.cwd, absolute);
    return {
      samples: [{ path: file, globs: [file], speculative: false, found: getPathKind(absolute) === "file" }],
      incomplete: [],
    };
  }
  const extensions = extensionsOf(narrowing);
  const directories = unique(sides.flatMap(({ configs }) => [...configs.keys()])).sort();
  const sampled = directories.map((directory) => {
    const prefix = directory === "" ? "" : `${directory}/`;
    const nestedDirectories = directories
      .filter((other) => other !== directory && other.startsWith(prefix))
      .map((other) => other.slice(prefix.length));
    return { prefix, ...sampleDirectory(directory, nestedDirectories, sides, extensions, context) };
  });
  const madeUp = sampled.flatMap(({ prefix, samples }) =>
    samples.map(({ path: file, speculative }) => ({ path: prefix + file, speculative })),
  );
  const real = listRealFiles(root, sides).map((file) => ({ path: file, speculative: false, found: true }));
  const findGlobs = createGlobFinder(new Map(sampled.map(({ prefix, sampler }) => [prefix, sampler])));
  const samples = [...uniqueBy(madeUp, (sample) => sample.path), ...real]
    .filter((sample) => hasExtension(sample.path, extensions))
    .map((sample) => ({ ...sample, globs: findGlobs(sample.path) }));
  return { samples, incomplete: unique(sampled.flatMap(({ incomplete }) => incomplete)) };
}
