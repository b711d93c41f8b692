import path from "node:path";
import type { OpenedConfig } from "../eslint/index.js";
import { ancestors, cached, isInside, kindOf, relativePath } from "../shared/index.js";
import { isPickedUp } from "./lint-paths.js";
import type { ResolvedConfig } from "./resolved-config.js";
import type { Scope } from "./scope.js";
import type { Sample } from "./scopes/sampler.js";
import { listIfReadable, type Listing } from "./walk.js";

type Audited = Pick<ResolvedConfig, "opened">;

const listings = new WeakMap<ResolvedConfig, Map<string, Listing>>();
const realFiles = new WeakMap<ResolvedConfig, Sample[]>();
const lintedFiles = new WeakMap<ResolvedConfig, Map<Scope, string[]>>();

/**
 * Visits the directories that a config governs and does not ignore, and those below each if `visit` returns true.
 * However many checks walk it, a directory is read once.
 */
export function walkProject(
  config: ResolvedConfig,
  audited: readonly Audited[],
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

/** The real files in the directories that a config governs and does not ignore. An eslintrc config answers for any name. */
export function realSamples(config: ResolvedConfig, audited: readonly Audited[]): Sample[] {
  return cached(realFiles, config, () => findRealSamples(config, audited));
}

function findRealSamples(config: ResolvedConfig, audited: readonly Audited[]): Sample[] {
  const { opened } = config;
  const samples: Sample[] = [];
  walkProject(config, audited, (folder, names) => {
    const way = relativePath(opened.source.directory, folder);
    const isCovered = (file: string): boolean =>
      (opened.claims(file) || isPickedUp(opened, file)) && !opened.ignoresFile(file);
    for (const name of names.toSorted()) {
      if (opened.format === "flat" || isCovered(path.join(folder, name)))
        samples.push({ ...config.sampleOf(way === "" ? name : `${way}/${name}`), found: true });
    }
    return true;
  });
  return samples;
}

/** Whether `--ext` leaves a path in. */
export function hasExtension(file: string, extensions: readonly string[] | undefined): boolean {
  return extensions?.some((extension) => file.endsWith(extension)) ?? true;
}

/** Gives a config the scopes of its real files, or of those that have one of the `extensions`. */
export function addProjectFiles(
  config: ResolvedConfig,
  beside: readonly OpenedConfig[],
  extensions: readonly string[] | undefined,
): void {
  const audited = beside.map((opened) => ({ opened }));
  for (const sample of realSamples(config, audited))
    if (hasExtension(sample.path, extensions)) config.addSample(sample);
}

/** The files that the project lints with a config, by scope, as paths from the config's directory. */
export function lintedFilesByScope(config: ResolvedConfig, audited: readonly ResolvedConfig[]): Map<Scope, string[]> {
  const { opened } = config;
  // A flat config gives a scope only to a file that it claims.
  const picker = opened.format === "flat" ? { ...opened, claims: () => true } : opened;
  return cached(lintedFiles, config, () => {
    const byScope = new Map<Scope, string[]>();
    for (const sample of realSamples(config, audited)) {
      const scope = config.scopeFor(sample);
      if (scope && isPickedUp(picker, path.join(opened.source.directory, sample.path)))
        cached(byScope, scope, () => []).push(sample.path);
    }
    return byScope;
  });
}
