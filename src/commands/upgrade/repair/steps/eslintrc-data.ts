// @eslint/migrate-config takes one file. So the files of a cascade are first made into one eslintrc config.
import fs from "node:fs";
import path from "node:path";
import {
  isFile,
  isInside,
  isPathSpecifier,
  isRecord,
  isText,
  library,
  manifestIn,
  recordOrEmpty,
  relativePath,
  toArray,
} from "../../../../core/util/index.js";

export type EslintrcData = Record<string, unknown>;

export function readEslintrc(file: string): EslintrcData {
  if (path.basename(file) === "package.json") return recordOrEmpty(manifestIn(path.dirname(file))?.data.eslintConfig);
  return recordOrEmpty(library("@eslint/eslintrc").Legacy.loadConfigFile(file));
}

function linesOfIgnoreFile(file: string): string[] {
  const lines = isFile(file) ? fs.readFileSync(file, "utf8").split(/\r?\n/u) : [];
  return lines.map((line) => line.trim()).filter((line) => line !== "" && !line.startsWith("#"));
}

/** A pattern without a slash, or with one only at its end, matches at any depth. */
function below(way: string, pattern: string): string {
  if (way === "") return pattern;
  const [, negation = "", body = ""] = /^(!?)(.*)$/su.exec(pattern) ?? [];
  const isAnchored = body.slice(0, -1).includes("/");
  return `${negation}${way}/${isAnchored ? body.replace(/^\.?\//u, "") : `**/${body}`}`;
}

/** An eslintrc file, and the directory where its globs start. */
export interface Part {
  file: string;
  directory: string;
}

function resolveEntry(entry: string, file: string): string {
  return path.resolve(path.dirname(file), entry);
}

/** The project's own files that a config extends. */
export function filesExtendedBy(file: string): string[] {
  const data = readEslintrc(file);
  return [data, ...toArray(data.overrides).filter(isRecord)]
    .flatMap((layer) => toArray(layer.extends).filter(isText))
    .flatMap((entry) => (isPathSpecifier(entry) ? resolveEntry(entry, file) : []));
}

/** A part as it reads from `top`. It no longer extends a file that is joined before it. */
function seenFrom(top: string, { file, directory }: Part, earlier: readonly Part[]): EslintrcData {
  const way = relativePath(top, directory);
  const movedEntry = (entry: string): string[] => {
    if (!isPathSpecifier(entry)) return [entry];
    const target = resolveEntry(entry, file);
    const isJoined = earlier.some((part) => part.file === target && isInside(part.directory, directory));
    return isJoined ? [] : [`./${relativePath(top, target)}`];
  };
  const moved = (layer: EslintrcData): EslintrcData => {
    const entries = Object.entries(layer).flatMap(([key, value]): [string, unknown][] => {
      const items = toArray(value).filter(isText);
      if (["files", "excludedFiles", "ignorePatterns"].includes(key))
        return [[key, items.map((glob) => below(way, glob))]];
      if (key === "overrides") return [[key, toArray(value).filter(isRecord).map(moved)]];
      if (key !== "extends") return [[key, value]];
      return items.flatMap(movedEntry).length > 0 ? [[key, items.flatMap(movedEntry)]] : [];
    });
    return Object.fromEntries(entries);
  };
  return moved(readEslintrc(file));
}

/** `later` are the files below the first, the outer ones first. Each becomes overrides. */
export function joinCascade(first: Part, later: readonly Part[], ignoreFile: string | undefined): EslintrcData {
  const { directory } = first;
  const data = seenFrom(directory, first, []);
  const parts = later.map((part, at) => ({
    data: seenFrom(directory, part, [first, ...later.slice(0, at)]),
    way: relativePath(directory, part.directory),
  }));
  const ignorePatterns = [
    ...[data, ...parts.map((part) => part.data)].flatMap((each) => toArray(each.ignorePatterns)),
    ...toArray(manifestIn(directory)?.data.eslintIgnore),
    ...(ignoreFile === undefined ? [] : linesOfIgnoreFile(ignoreFile)),
  ];
  const overrides = [
    ...toArray(data.overrides),
    ...parts.flatMap((part) => {
      const own = Object.entries(part.data).filter(([key]) => !["root", "ignorePatterns", "overrides"].includes(key));
      const top = own.length > 0 ? [{ files: [path.posix.join(part.way, "**")], ...Object.fromEntries(own) }] : [];
      return [...top, ...toArray(part.data.overrides)];
    }),
  ];
  return { ...data, ...(ignorePatterns.length > 0 && { ignorePatterns }), ...(overrides.length > 0 && { overrides }) };
}
