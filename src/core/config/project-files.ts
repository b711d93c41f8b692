import path from "node:path";
import { looksUpNestedFlatConfigs, type OpenedConfig } from "../eslint/index.js";
import { isPickedUp, listIfReadable, reachesDirectory, walk, type Listing, type Visit } from "../project/index.js";
import { ancestors, cached, isInside, kindOf, relativePath } from "../util/index.js";
import type { ResolvedConfig } from "./resolved-config.js";
import type { Scope } from "./scope.js";
import type { Sample } from "./scopes/sampler.js";

type Audited = Pick<ResolvedConfig, "opened">;

const listings = new WeakMap<OpenedConfig, Map<string, Listing>>();
const realFiles = new WeakMap<ResolvedConfig, Sample[]>();
const lintedFiles = new WeakMap<ResolvedConfig, Map<Scope, string[]>>();

/** Whether its commands lint a directory with this config, also if the directory has one of its own. */
function passesOverConfigIn(directory: string, { source: { invocation }, format, eslint }: OpenedConfig): boolean {
  if (format !== "flat" || !invocation || !reachesDirectory(invocation, directory)) return false;
  return invocation.config !== undefined || !looksUpNestedFlatConfigs(eslint, invocation);
}

/** Whether a config governs a directory, given that it governs the one above: it is not ignored, nor another config's. */
export function governedBy(opened: OpenedConfig, configs: readonly Audited[]): (directory: string) => boolean {
  const { directory: top, invocation } = opened.source;
  const others = configs.map((other) => other.opened.source).filter((source) => source !== opened.source);
  const nested = new Set(others.map(({ directory }) => directory));
  // The projects of Angular and Nx each name a config, and all run at the top.
  const isOneOfMany = invocation?.config !== undefined && nested.has(top);
  return (directory) => {
    if (directory === top) return true;
    if (isOneOfMany && !reachesDirectory(invocation, directory)) return false;
    return (!nested.has(directory) || passesOverConfigIn(directory, opened)) && !opened.ignoresDirectory(directory);
  };
}

/** Walks the directories that a config governs. However many checks do so, a directory is read once. */
export function walkProject(
  { opened }: Audited,
  configs: readonly Audited[],
  visit: Visit,
  start = opened.source.directory,
): void {
  const known = cached(listings, opened, () => new Map());
  const read = (directory: string): Listing => cached(known, directory, () => listIfReadable(directory));
  const enters = governedBy(opened, configs);
  const way = ancestors(start).filter((folder) => isInside(opened.source.directory, folder));
  if (way.length > 0 && kindOf(start) === "directory" && way.every(enters)) walk(start, visit, { enters, read });
}

/** The real files in the directories that a config governs and does not ignore. An eslintrc config answers for any name. */
export function realSamples(config: ResolvedConfig, configs: readonly Audited[]): Sample[] {
  return cached(realFiles, config, () => findRealSamples(config, configs));
}

function findRealSamples(config: ResolvedConfig, configs: readonly Audited[]): Sample[] {
  const { opened } = config;
  const samples: Sample[] = [];
  walkProject(config, configs, (folder, names) => {
    const way = relativePath(opened.source.directory, folder);
    const isCovered = (file: string): boolean =>
      (opened.claims(file) || isPickedUp(opened, file)) && !opened.ignoresFile(file);
    for (const name of names) {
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
  const configs = beside.map((opened) => ({ opened }));
  for (const sample of realSamples(config, configs))
    if (hasExtension(sample.path, extensions)) config.addSample(sample);
}

/** The files that the project lints with a config, by scope, as paths from the config's directory. */
export function lintedFilesByScope(config: ResolvedConfig, configs: readonly ResolvedConfig[]): Map<Scope, string[]> {
  const { opened } = config;
  // A flat config gives a scope only to a file that it claims.
  const picker = opened.format === "flat" ? { ...opened, claims: () => true } : opened;
  return cached(lintedFiles, config, () => {
    const byScope = new Map<Scope, string[]>();
    for (const sample of realSamples(config, configs)) {
      const scope = config.scopeFor(sample);
      if (scope && isPickedUp(picker, path.join(opened.source.directory, sample.path)))
        cached(byScope, scope, () => []).push(sample.path);
    }
    return byScope;
  });
}
