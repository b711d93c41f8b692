// @eslint/migrate-config converts only one file, so the files of a cascade are first merged into one eslintrc config.
import fs from "node:fs";
import path from "node:path";
import {
  isFile,
  isInside,
  isPathSpecifier,
  isRecord,
  isText,
  loadLibrary,
  manifestIn,
  recordOrEmpty,
  relativePath,
  toArray,
} from "../../../../core/util/index.js";

export type EslintrcData = Record<string, unknown>;

export function readEslintrc(file: string): EslintrcData {
  if (path.basename(file) === "package.json") return recordOrEmpty(manifestIn(path.dirname(file))?.data.eslintConfig);
  return recordOrEmpty(loadLibrary("@eslint/eslintrc").Legacy.loadConfigFile(file));
}

function linesOfIgnoreFile(file: string): string[] {
  const lines = isFile(file) ? fs.readFileSync(file, "utf8").split(/\r?\n/u) : [];
  return lines.map((line) => line.trim()).filter((line) => line !== "" && !line.startsWith("#"));
}

/**
 * Rewrites a pattern of the subdirectory `prefix` for use in the outer directory. A pattern without a slash, or with
 * one only at its end, matches at any depth.
 */
function prefixPattern(prefix: string, pattern: string): string {
  if (prefix === "") return pattern;
  const [, negation = "", body = ""] = /^(!?)(.*)$/su.exec(pattern) ?? [];
  const isAnchored = body.slice(0, -1).includes("/");
  return `${negation}${prefix}/${isAnchored ? body.replace(/^\.?\//u, "") : `**/${body}`}`;
}

/** An eslintrc file, and the directory that its globs are relative to. */
export interface EslintrcFile {
  file: string;
  directory: string;
}

function resolveEntry(entry: string, file: string): string {
  return path.resolve(path.dirname(file), entry);
}

/** Returns the files that a config extends by path. */
export function filesExtendedBy(file: string): string[] {
  const data = readEslintrc(file);
  return [data, ...toArray(data.overrides).filter(isRecord)]
    .flatMap((layer) => toArray(layer.extends).filter(isText))
    .flatMap((entry) => (isPathSpecifier(entry) ? resolveEntry(entry, file) : []));
}

/**
 * Reads an eslintrc file, and makes its globs and `extends` paths relative to the directory `root`. It drops an
 * `extends` of a file in `earlier` that already applies to this directory.
 */
function readRelativeTo(
  root: string,
  { file, directory }: EslintrcFile,
  earlier: readonly EslintrcFile[],
): EslintrcData {
  const prefix = relativePath(root, directory);
  const rebaseExtends = (entry: string): string[] => {
    if (!isPathSpecifier(entry)) return [entry];
    const target = resolveEntry(entry, file);
    const isMerged = earlier.some((other) => other.file === target && isInside(other.directory, directory));
    return isMerged ? [] : [`./${relativePath(root, target)}`];
  };
  const rebaseLayer = (layer: EslintrcData): EslintrcData => {
    const entries = Object.entries(layer).flatMap(([key, value]): [string, unknown][] => {
      const items = toArray(value).filter(isText);
      if (["files", "excludedFiles", "ignorePatterns"].includes(key))
        return [[key, items.map((glob) => prefixPattern(prefix, glob))]];
      if (key === "overrides") return [[key, toArray(value).filter(isRecord).map(rebaseLayer)]];
      if (key !== "extends") return [[key, value]];
      const extended = items.flatMap(rebaseExtends);
      return extended.length > 0 ? [[key, extended]] : [];
    });
    return Object.fromEntries(entries);
  };
  return rebaseLayer(readEslintrc(file));
}

/**
 * Merges a cascade into one config. `later` has the files after `first`, outer ones first. Each becomes `overrides`.
 */
export function joinCascade(
  first: EslintrcFile,
  later: readonly EslintrcFile[],
  ignoreFile: string | undefined,
): EslintrcData {
  const { directory } = first;
  const data = readRelativeTo(directory, first, []);
  const parts = later.map((part, index) => ({
    data: readRelativeTo(directory, part, [first, ...later.slice(0, index)]),
    prefix: relativePath(directory, part.directory),
  }));
  const ignorePatterns = [
    ...[data, ...parts.map((part) => part.data)].flatMap((config) => toArray(config.ignorePatterns)),
    ...toArray(manifestIn(directory)?.data.eslintIgnore),
    ...(ignoreFile === undefined ? [] : linesOfIgnoreFile(ignoreFile)),
  ];
  const overrides = [
    ...toArray(data.overrides),
    ...parts.flatMap((part) => {
      const entries = Object.entries(part.data).filter(
        ([key]) => !["root", "ignorePatterns", "overrides"].includes(key),
      );
      const base =
        entries.length > 0 ? [{ files: [path.posix.join(part.prefix, "**")], ...Object.fromEntries(entries) }] : [];
      return [...base, ...toArray(part.data.overrides)];
    }),
  ];
  return { ...data, ...(ignorePatterns.length > 0 && { ignorePatterns }), ...(overrides.length > 0 && { overrides }) };
}
