import path, { type PlatformPath } from "node:path";
import { isInside, isText, relativePath, toArray } from "../util/index.js";
import { normalizeGlob } from "./dialect.js";
import type { Installation } from "./installation.js";
import type { Anchor, Clause, Selector } from "./types.js";

/** Places globs that start at `basePath` relative to the config's directory. */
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
  return {
    clauses: files || ignores.length > 0 || clause.base !== "" ? [clause] : [],
    opaque: ![...(files ?? []).flat(), ...ignores].every(isText),
  };
}

/** `files` as people read it; the globs of an AND array are joined by `&`. */
export function describeFiles(files: unknown): string[] {
  return toArray<unknown>(files).map((entry) =>
    toArray<unknown>(entry)
      .map((pattern) => (isText(pattern) ? pattern : "(function)"))
      .join(" & "),
  );
}

/** An `overrides` glob without a slash matches a file's name at any depth. */
export function fromOverrideGlob(glob: string, matchBase: boolean): string {
  return matchBase && !glob.includes("/") && glob !== "**" ? glob.replace(/^!?/u, "$&**/") : glob;
}

/** An `ignorePatterns` entry, which follows .gitignore, as a glob. */
export function fromIgnorePattern(pattern: string): string {
  const negation = pattern.startsWith("!") ? "!" : "";
  const body = pattern.slice(negation.length).trimEnd().replace(/[{(]/gu, "\\$&");
  const anchored = body.slice(0, -1).includes("/");
  return negation + (anchored ? body.replace(/^\//u, "").replace(/\/\*\*$/u, "/**/*") : `**/${body}`);
}
