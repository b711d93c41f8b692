// Converts the `files` and ignore patterns of both config formats to one glob syntax.
import path, { type PlatformPath } from "node:path";
import { isInside, isText, relativePath, toArray } from "../util/index.js";
import { normalizeGlob } from "./glob-probes.js";
import type { Installation } from "./installation.js";
import type { Anchor, Clause, OpenedConfig, Selector } from "./types.js";

/** Returns the anchor for globs that are relative to `basePath`, in a config whose directory is `directory`. */
export function anchorOf(directory: string, basePath: string, platform: PlatformPath = path): Anchor {
  return isInside(basePath, directory, platform)
    ? { base: "", prefix: relativePath(basePath, directory, platform) }
    : { base: relativePath(directory, basePath, platform), prefix: "" };
}

export function flatSelector(layer: Record<string, unknown>, directory: string, eslint: Installation): Selector {
  const files =
    layer.files === undefined ? null : toArray<unknown>(layer.files).map((entry) => toArray<unknown>(entry));
  const ignores = toArray<unknown>(layer.ignores);
  const globs = (patterns: unknown[]): string[] => patterns.filter(isText).map((glob) => normalizeGlob(glob, eslint));
  const clause: Clause = {
    ...anchorOf(directory, isText(layer.basePath) ? path.resolve(directory, layer.basePath) : directory),
    files: files && files.map(globs),
    ignores: globs(ignores),
  };
  const restrictsPaths = files !== null || ignores.length > 0 || clause.base !== "";
  return {
    clauses: restrictsPaths ? [clause] : [],
    opaque: ![...(files ?? []).flat(), ...ignores].every(isText),
  };
}

/** Formats `files` for display. The globs of a nested array, which must all match, are joined by `&`. */
export function describeFiles(files: unknown): string[] {
  return toArray<unknown>(files).map((entry) =>
    toArray<unknown>(entry)
      .map((pattern) => (isText(pattern) ? pattern : "(function)"))
      .join(" & "),
  );
}

/** Converts a glob of eslintrc's `overrides`, where a glob without a slash matches a file name at any depth. */
export function fromOverrideGlob(glob: string, matchBase: boolean): string {
  return matchBase && !glob.includes("/") && glob !== "**" ? glob.replace(/^!?/u, "$&**/") : glob;
}

/** Converts an entry of eslintrc's `ignorePatterns`, which has the syntax of .gitignore, to a glob. */
export function fromIgnorePattern(pattern: string): string {
  const negation = pattern.startsWith("!") ? "!" : "";
  const body = pattern.slice(negation.length).trimEnd().replace(/[{(]/gu, "\\$&");
  const anchored = body.slice(0, -1).includes("/");
  return negation + (anchored ? body.replace(/^\//u, "").replace(/\/\*\*$/u, "/**/*") : `**/${body}`);
}

/** Converts a pattern of the config to a glob that has the same meaning in the latest minimatch. */
export function globOfPattern({ format, eslint }: OpenedConfig, pattern: string, isGlobalIgnore: boolean): string {
  if (format === "flat") return normalizeGlob(pattern, eslint);
  if (isGlobalIgnore) return fromIgnorePattern(pattern);
  return pattern.startsWith("./") ? pattern.slice(2) : fromOverrideGlob(pattern, true);
}
