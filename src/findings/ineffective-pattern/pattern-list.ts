// Questions about a list of patterns and the project's real files. Most flaws are reported only if a file shows them.
import path from "node:path";
import { isIgnored, matchesSelector, walkProject, type ResolvedConfig } from "../../core/config/index.js";
import { FLAT_NAMES, globOfPattern, type Layer } from "../../core/eslint/index.js";
import { isPickedUp } from "../../core/project/index.js";
import { ancestors, compileGlob, isFile, isInside, relativePath } from "../../core/util/index.js";
import type { PatternRole } from "./flaw.js";

/** One list of patterns in a layer, such as its `files` or its `ignores`. */
export interface PatternList {
  config: ResolvedConfig;
  /** All configs that are checked, including `config`. */
  configs: readonly ResolvedConfig[];
  layer: Layer;
  role: PatternRole;
  /** The items as ESLint gets them. Besides patterns, these can be functions, or lists that must all match. */
  entries: readonly unknown[];
  /** The directory that the patterns are relative to. */
  base: string;
}

export const SOURCE_FILE = /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/u;
const GLOB_SYNTAX = /[*?[\]{}()\\]/u;

/** The absolute path of the part of a glob before its first wildcard. All matches are at or below that path. */
export function globRootOf({ base }: PatternList, glob: string): string {
  const segments = glob.split("/");
  const firstWildcard = segments.findIndex((segment) => GLOB_SYNTAX.test(segment));
  return path.resolve(base, ...(firstWildcard === -1 ? segments : segments.slice(0, firstWildcard)));
}

/** Converts a pattern to the minimatch glob that it would stand for in this list. */
export function globOf({ config, role }: PatternList, pattern: string): string {
  return globOfPattern(config.opened, pattern, role === "global-ignores");
}

/**
 * Lists the files at or below `start`. It skips ignored directories and those with a flat config of their own. Once it
 * has `limit` files it goes no deeper, but the result can have more than that.
 */
export function listFilesAt(
  { config, configs }: PatternList,
  start: string,
  isWantedName = (name: string): boolean => name !== "",
  limit = Infinity,
): string[] {
  const { directory } = config.opened.source;
  const hasNestedConfig = (folder: string): boolean =>
    folder !== directory && isInside(directory, folder) && FLAT_NAMES.some((name) => isFile(path.join(folder, name)));
  if (ancestors(path.dirname(start)).some(hasNestedConfig)) return [];
  if (isFile(start)) return isInside(directory, start) && isWantedName(path.basename(start)) ? [start] : [];
  const files: string[] = [];
  const visit = (folder: string, names: readonly string[]): boolean => {
    if (folder !== directory && names.some((name) => FLAT_NAMES.includes(name))) return false;
    for (const name of names) if (isWantedName(name)) files.push(folder + path.sep + name);
    return files.length < limit;
  };
  walkProject(config, configs, visit, isInside(start, directory) ? directory : start);
  return files;
}

/** The project's files that a pattern would match in this list. `limit` counts the files with a matching name. */
export function filesMatching(list: PatternList, pattern: string, limit = Infinity): string[] {
  const glob = globOf(list, pattern);
  const pathMatcher = compileGlob(glob);
  // Most files are ruled out by their name, which is faster to match than their path.
  const lastSegment = glob.slice(glob.lastIndexOf("/") + 1);
  const hasSlashInBraces = /\{[^}]*\//u.test(glob);
  const nameMatcher = hasSlashInBraces ? undefined : compileGlob(lastSegment.replace(/^[!#]/u, "\\$&"));
  const files = listFilesAt(list, globRootOf(list, glob), (name) => nameMatcher?.match(name) ?? true, limit);
  return files.filter((file) => pathMatcher.match(file.slice(list.base.length + 1).replaceAll(path.sep, "/")));
}

export function isLinted({ config: { opened } }: PatternList, file: string): boolean {
  return isPickedUp(opened, file) && !opened.ignoresFile(file);
}

/** Whether the layer would apply to a file if `files` matched it: nothing ignores the file, and the lint reaches it. */
export function wouldApplyIfMatched({ config: { opened }, layer }: PatternList, file: string): boolean {
  const relative = relativePath(opened.source.directory, file);
  const isGloballyIgnored = opened.format === "flat" ? isIgnored(opened.ignores, relative) : opened.ignoresFile(file);
  if (isGloballyIgnored) return false;
  const { clauses } = layer.selector;
  // Only the last clause is the layer's own. In eslintrc, the earlier ones belong to the enclosing overrides.
  const widened = clauses.map((clause, index) => (index === clauses.length - 1 ? { ...clause, files: null } : clause));
  return matchesSelector({ clauses: widened }, relative) && isPickedUp({ ...opened, isLintTarget: () => true }, file);
}

export function layersOfFile({ config }: PatternList, file: string): Layer[] {
  const indexes = config.opened.layersFor(file) ?? [];
  return indexes.map((index) => config.layers[index]).filter((layer) => layer !== undefined);
}

/** The first of the files that ESLint lints with the list's layer. */
export function firstWithLayer(list: PatternList, files: readonly string[]): string | undefined {
  return files.find((file) => isLinted(list, file) && layersOfFile(list, file).includes(list.layer));
}

/** The first of the files that lacks the list's layer only because `files` does not match it. */
export function firstWithoutLayer(list: PatternList, files: readonly string[]): string | undefined {
  return files.find((file) => wouldApplyIfMatched(list, file) && !layersOfFile(list, file).includes(list.layer));
}

/** Of the files that a pattern was meant for, returns the first that the list fails to select, exclude or ignore. */
export function firstMissed(list: PatternList, files: readonly string[]): string | undefined {
  switch (list.role) {
    case "files":
      return firstWithoutLayer(list, files);
    case "layer-ignores":
      return firstWithLayer(list, files);
    case "global-ignores":
      return files.find((file) => isLinted(list, file));
  }
}

/** Returns the list's entries with `replacements` in place of `pattern`. */
export function replacePattern({ entries }: PatternList, pattern: string, replacements: readonly string[]): unknown[] {
  return entries.flatMap((entry): readonly unknown[] => (entry === pattern ? replacements : [entry]));
}
