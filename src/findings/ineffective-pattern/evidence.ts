import path from "node:path";
import { isIgnored, matchesSelector, walkProject, type ResolvedConfig } from "../../core/config/index.js";
import { FLAT_NAMES, globOfPattern, type Layer } from "../../core/eslint/index.js";
import { isPickedUp } from "../../core/project/index.js";
import { ancestors, compileGlob, isFile, isInside, relativePath } from "../../core/util/index.js";
import type { Role } from "./flaw.js";

/** One `files` or `ignores` of a layer. */
export interface PatternList {
  config: ResolvedConfig;
  configs: readonly ResolvedConfig[];
  layer: Layer;
  role: Role;
  /** As ESLint gets them, so also with functions and with lists that must all match. */
  entries: readonly unknown[];
  /** The directory where its patterns start. */
  base: string;
}

const MAGIC = /[*?[\]{}()\\]/u;

/** The file or directory that holds all that a glob can match. */
export function startOf({ base }: PatternList, glob: string): string {
  const segments = glob.split("/");
  const firstMagic = segments.findIndex((segment) => MAGIC.test(segment));
  return path.resolve(base, ...(firstMagic === -1 ? segments : segments.slice(0, firstMagic)));
}

export function globOf({ config, role }: PatternList, pattern: string): string {
  return globOfPattern(config.opened, pattern, role === "global-ignores");
}

/** The files at or below a path, without ignored directories and those that have a flat config of their own. */
export function filesAt(
  { config, configs }: PatternList,
  start: string,
  isWanted = (name: string): boolean => name !== "",
  enough = Infinity,
): string[] {
  const { directory } = config.opened.source;
  const holdsConfig = (folder: string): boolean =>
    folder !== directory && isInside(directory, folder) && FLAT_NAMES.some((name) => isFile(path.join(folder, name)));
  if (ancestors(path.dirname(start)).some(holdsConfig)) return [];
  if (isFile(start)) return isInside(directory, start) && isWanted(path.basename(start)) ? [start] : [];
  const files: string[] = [];
  const visit = (folder: string, names: readonly string[]): boolean => {
    if (folder !== directory && names.some((name) => FLAT_NAMES.includes(name))) return false;
    for (const name of names) if (isWanted(name)) files.push(folder + path.sep + name);
    return files.length < enough;
  };
  walkProject(config, configs, visit, isInside(start, directory) ? directory : start);
  return files;
}

/** The project's files that a pattern of this list would match. */
export function filesMatching(list: PatternList, pattern: string, enough = Infinity): string[] {
  const glob = globOf(list, pattern);
  const matcher = compileGlob(glob);
  // Most files are ruled out by their name, which takes less time than their path.
  const last = glob.slice(glob.lastIndexOf("/") + 1);
  const name = /\{[^}]*\//u.test(glob) ? undefined : compileGlob(last.replace(/^[!#]/u, "\\$&"));
  const start = startOf(list, glob);
  return filesAt(list, start, (each) => name?.match(each) ?? true, enough).filter((file) =>
    matcher.match(file.slice(list.base.length + 1).replaceAll(path.sep, "/")),
  );
}

export function isLinted({ config: { opened } }: PatternList, file: string): boolean {
  return isPickedUp(opened, file) && !opened.ignoresFile(file);
}

/** Whether the layer would take a file if its `files` named it: nothing ignores it, and the lint script reaches it. */
export function isWithinReach({ config: { opened }, layer }: PatternList, file: string): boolean {
  const relative = relativePath(opened.source.directory, file);
  const isLeftOut = opened.format === "flat" ? isIgnored(opened.ignores, relative) : opened.ignoresFile(file);
  const { clauses } = layer.selector;
  // In eslintrc, the first clauses are those of the overrides around this one.
  const widened = clauses.map((clause, at) => (at === clauses.length - 1 ? { ...clause, files: null } : clause));
  return (
    !isLeftOut && matchesSelector({ clauses: widened }, relative) && isPickedUp({ ...opened, claims: () => true }, file)
  );
}

export function layersOf({ config }: PatternList, file: string): Layer[] {
  return (config.opened.layersFor(file) ?? []).flatMap((index) => config.layers[index] ?? []);
}

/** A file that ESLint lints with the list's layer. */
export function firstWithLayer(list: PatternList, files: readonly string[]): string | undefined {
  return files.find((file) => isLinted(list, file) && layersOf(list, file).includes(list.layer));
}

/** A file that goes without the list's layer only because `files` does not match it. */
export function firstWithoutLayer(list: PatternList, files: readonly string[]): string | undefined {
  return files.find((file) => isWithinReach(list, file) && !layersOf(list, file).includes(list.layer));
}

/** The list with other patterns in the place of one. */
export function replaced({ entries }: PatternList, pattern: string, others: readonly string[]): unknown[] {
  return entries.flatMap((entry): readonly unknown[] => (entry === pattern ? others : [entry]));
}
