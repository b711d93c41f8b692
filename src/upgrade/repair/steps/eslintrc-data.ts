// @eslint/migrate-config takes one file. So the files of a cascade are first made into one eslintrc config.
import fs from "node:fs";
import path from "node:path";
import {
  isFile,
  isRecord,
  isText,
  library,
  manifestIn,
  recordOrEmpty,
  relativePath,
  toArray,
} from "../../../shared/index.js";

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
  const [, negation = "", body = ""] = /^(!?)(.*)$/su.exec(pattern) ?? [];
  const isAnchored = body.slice(0, -1).includes("/");
  return `${negation}${way}/${isAnchored ? body.replace(/^\.?\//u, "") : `**/${body}`}`;
}

/** The overrides that do from above what a config does in its own directory. */
function asOverrides({ overrides, ...data }: EslintrcData, way: string): EslintrcData[] {
  const moved = (layer: EslintrcData): EslintrcData => {
    const entries = Object.entries(layer).filter(([key]) => !["root", "ignorePatterns"].includes(key));
    return Object.fromEntries(
      entries.map(([key, value]) => {
        const items = toArray(value).filter(isText);
        if (key === "files" || key === "excludedFiles") return [key, items.map((glob) => below(way, glob))];
        return [
          key,
          key === "extends"
            ? items.map((each) => (each.startsWith(".") ? `./${path.posix.join(way, each)}` : each))
            : value,
        ];
      }),
    );
  };
  const own = moved(data);
  const top = Object.keys(own).length > 0 ? [{ files: [`${way}/**`], ...own }] : [];
  return [...top, ...toArray(overrides).filter(isRecord).map(moved)];
}

/** `nested` are the files below it, the outer ones first. */
export function joinCascade(file: string, nested: readonly string[], ignoreFile: string | undefined): EslintrcData {
  const directory = path.dirname(file);
  const data = readEslintrc(file);
  const parts = nested.map((each) => ({ data: readEslintrc(each), way: relativePath(directory, path.dirname(each)) }));
  const ignorePatterns = [
    ...toArray(data.ignorePatterns),
    ...parts.flatMap((part) =>
      toArray(part.data.ignorePatterns)
        .filter(isText)
        .map((pattern) => below(part.way, pattern)),
    ),
    ...toArray(manifestIn(directory)?.data.eslintIgnore),
    ...(ignoreFile === undefined ? [] : linesOfIgnoreFile(ignoreFile)),
  ];
  const overrides = [...toArray(data.overrides), ...parts.flatMap((part) => asOverrides(part.data, part.way))];
  return { ...data, ...(ignorePatterns.length > 0 && { ignorePatterns }), ...(overrides.length > 0 && { overrides }) };
}
