import { normalizeGlob } from "./dialect.js";
import { flatArray } from "./engine.js";
import { eslintrcLibrary } from "./eslintrc-loader.js";
import { fromIgnorePattern, fromOverrideGlob } from "./selectors.js";
import type { Layer, OpenedConfig } from "./types.js";

/** Whether a layer of a flat config takes paths out of the whole config. */
export function ignoresGlobally({ ignores }: OpenedConfig, { selector }: Layer): boolean {
  return selector.clauses.some((clause) => ignores.includes(clause));
}

/** A pattern as this ESLint reads it, as a glob for the newest minimatch. */
export function globOfPattern({ format, eslint }: OpenedConfig, pattern: string, isGlobalIgnore: boolean): string {
  if (format === "flat") return normalizeGlob(pattern, eslint);
  if (isGlobalIgnore) return fromIgnorePattern(pattern);
  return pattern.startsWith("./") ? pattern.slice(2) : fromOverrideGlob(pattern, true);
}

/** Asks ESLint which files it would ignore if a layer had these global ignores in place of its own. */
export function ignoredWith(
  opened: OpenedConfig,
  layer: Layer,
  patterns: readonly unknown[],
): (file: string) => boolean {
  const { eslint, source, layers } = opened;
  if (opened.format === "flat") {
    const ignoring = layers
      .filter((each) => ignoresGlobally(opened, each))
      .map((each) => (each === layer ? { ...each.data, ignores: patterns } : each.data));
    const array = flatArray(eslint, source.directory, [{ files: [(): boolean => true] }, ...ignoring]);
    return (file) => array.getConfig(file) === undefined;
  }
  const { IgnorePattern } = eslintrcLibrary(eslint).Legacy;
  const lists = [IgnorePattern.DefaultPatterns, patterns].map((each) => new IgnorePattern(each, source.directory));
  const isIgnored = IgnorePattern.createIgnore(lists);
  return (file) => isIgnored(file);
}
