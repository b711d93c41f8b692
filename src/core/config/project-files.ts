// Lists the real files that belong to a config, and sorts them into its scopes.
import path from "node:path";
import { looksUpNestedFlatConfigs, type OpenedConfig } from "../eslint/index.js";
import {
  isPickedUp,
  listIfReadable,
  reachesDirectory,
  walk,
  type DirectoryListing,
  type DirectoryVisitor,
} from "../project/index.js";
import { ancestors, cached, isInside, getPathKind, relativePath } from "../util/index.js";
import type { ResolvedConfig } from "./resolved-config.js";
import type { Scope } from "./scope.js";
import type { Sample } from "./scopes/sampler.js";

type AuditedConfig = Pick<ResolvedConfig, "opened">;

const listings = new WeakMap<OpenedConfig, Map<string, DirectoryListing>>();
const realFiles = new WeakMap<ResolvedConfig, Sample[]>();
const lintedFiles = new WeakMap<ResolvedConfig, Map<Scope, string[]>>();

/** Whether a config's commands lint `directory` with that config, even if the directory has a config of its own. */
function skipsNestedConfigIn(directory: string, { source: { invocation }, format, eslint }: OpenedConfig): boolean {
  if (format !== "flat" || !invocation || !reachesDirectory(invocation, directory)) return false;
  return invocation.config !== undefined || !looksUpNestedFlatConfigs(eslint, invocation);
}

/**
 * Returns a test of whether a config applies to a directory, which must not be ignored or belong to another config.
 * The test assumes that the config applies to the parent directory, so use it while walking down.
 */
export function createDirectoryFilter(
  opened: OpenedConfig,
  configs: readonly AuditedConfig[],
): (directory: string) => boolean {
  const { directory: top, invocation } = opened.source;
  const others = configs.map((other) => other.opened.source).filter((source) => source !== opened.source);
  const nested = new Set(others.map(({ directory }) => directory));
  // In Angular and Nx workspaces, each project passes its own `--config`, and all commands run in the same directory.
  const isOneOfMany = invocation?.config !== undefined && nested.has(top);
  return (directory) => {
    if (directory === top) return true;
    if (isOneOfMany && !reachesDirectory(invocation, directory)) return false;
    if (nested.has(directory) && !skipsNestedConfigIn(directory, opened)) return false;
    return !opened.ignoresDirectory(directory);
  };
}

/** Walks the directories to which a config applies. Listings are cached, so repeated walks read each directory once. */
export function walkProject(
  { opened }: AuditedConfig,
  configs: readonly AuditedConfig[],
  visit: DirectoryVisitor,
  start = opened.source.directory,
): void {
  const cache = cached(listings, opened, () => new Map());
  const read = (directory: string): DirectoryListing => cached(cache, directory, () => listIfReadable(directory));
  const enters = createDirectoryFilter(opened, configs);
  const startAndParents = ancestors(start).filter((folder) => isInside(opened.source.directory, folder));
  if (startAndParents.length === 0 || getPathKind(start) !== "directory") return;
  if (startAndParents.every(enters)) walk(start, visit, { shouldEnter: enters, read });
}

/**
 * Samples for the real files in the directories to which a config applies. An eslintrc config gives a scope to any
 * path, so for that format the files that ESLint would not lint are left out here.
 */
export function realSamples(config: ResolvedConfig, configs: readonly AuditedConfig[]): Sample[] {
  return cached(realFiles, config, () => findRealSamples(config, configs));
}

function findRealSamples(config: ResolvedConfig, configs: readonly AuditedConfig[]): Sample[] {
  const { opened } = config;
  const samples: Sample[] = [];
  walkProject(config, configs, (folder, names) => {
    const prefix = relativePath(opened.source.directory, folder);
    const isCovered = (file: string): boolean =>
      (opened.isLintTarget(file) || isPickedUp(opened, file)) && !opened.ignoresFile(file);
    for (const name of names) {
      if (opened.format === "flat" || isCovered(path.join(folder, name)))
        samples.push({ ...config.sampleOf(prefix === "" ? name : `${prefix}/${name}`), found: true });
    }
    return true;
  });
  return samples;
}

/** Whether a file has one of the `extensions`. Without a list, every file passes. */
export function hasExtension(file: string, extensions: readonly string[] | undefined): boolean {
  return extensions?.some((extension) => file.endsWith(extension)) ?? true;
}

/** Adds a config's real files to its scopes. If `extensions` is given, only files with those extensions are added. */
export function addProjectFiles(
  config: ResolvedConfig,
  otherConfigs: readonly OpenedConfig[],
  extensions: readonly string[] | undefined,
): void {
  const configs = otherConfigs.map((opened) => ({ opened }));
  for (const sample of realSamples(config, configs))
    if (hasExtension(sample.path, extensions)) config.addSample(sample);
}

/** The files that the project lints with a config, by scope, as paths from the config's directory. */
export function lintedFilesByScope(config: ResolvedConfig, configs: readonly ResolvedConfig[]): Map<Scope, string[]> {
  const { opened } = config;
  // In a flat config, a file has a scope only if ESLint lints it, so `claims` need not be checked again.
  const picker = opened.format === "flat" ? { ...opened, isLintTarget: () => true } : opened;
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
