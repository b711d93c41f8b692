// Finds the config files of Prettier and EditorConfig, and converts their globs into selectors.
import fs from "node:fs";
import path from "node:path";
import type { Selector } from "../eslint/index.js";
import { ancestors, isFile, isInside, relativePath, toArray } from "../util/index.js";
import { prettierFileIn, toFlatGlob } from "./prettier-files.js";
import { walkProject } from "./project-files.js";
import type { ResolvedConfig } from "./resolved-config.js";

/** The config files of Prettier and EditorConfig that may apply to the files that one ESLint config lints. */
export interface StyleFiles {
  prettier: string[];
  editorconfig: string[];
}

function findNearestPrettierFile(start: string): string | undefined {
  for (const directory of ancestors(start)) {
    const file = prettierFileIn(directory);
    if (file !== undefined) return file;
  }
  return undefined;
}

export function findStyleFiles(config: ResolvedConfig, configs: readonly ResolvedConfig[]): StyleFiles {
  const { opened } = config;
  const { directory: top } = opened.source;
  const styleFiles: StyleFiles = {
    prettier: toArray(findNearestPrettierFile(top)),
    editorconfig: ancestors(top)
      .map((directory) => path.join(directory, ".editorconfig"))
      .filter(isFile),
  };
  const containsLintedFile = (start: string): boolean => {
    let isFound = false;
    const visit = (directory: string, names: readonly string[]): boolean => {
      isFound ||= names
        .map((name) => path.join(directory, name))
        .some((file) => opened.isLintTarget(file) && !opened.ignoresFile(file));
      return !isFound;
    };
    walkProject(config, configs, visit, start);
    return isFound;
  };
  walkProject(config, configs, (directory, names) => {
    if (directory === top) return true;
    const prettier = prettierFileIn(directory, names);
    const hasEditorconfig = names.includes(".editorconfig");
    // The formatting of a directory in which ESLint lints nothing cannot conflict with a rule.
    if ((prettier !== undefined || hasEditorconfig) && !containsLintedFile(directory)) return false;
    if (prettier !== undefined) styleFiles.prettier.push(prettier);
    if (hasEditorconfig) styleFiles.editorconfig.push(path.join(directory, ".editorconfig"));
    return true;
  });
  return styleFiles;
}

/**
 * Converts globs that are written in `file` into a selector for paths relative to the directory `top`.
 * The result is empty if there are no globs, or if they match everything in `top`.
 */
export function selectorsFrom(top: string, file: string, globs: readonly string[], ignores: string[] = []): Selector[] {
  const directory = path.dirname(file);
  const isAbove = isInside(directory, top);
  const matchesEverything = isAbove && globs.includes("**/*") && ignores.length === 0;
  if (globs.length === 0 || matchesEverything) return [];
  const start = isAbove
    ? { base: "", prefix: relativePath(directory, top) }
    : { base: relativePath(top, directory), prefix: "" };
  return [{ clauses: [{ ...start, files: globs.map((glob) => [glob]), ignores }], opaque: false }];
}

function readIgnorePatterns(file: string): string[] {
  const lines = isFile(file) ? fs.readFileSync(file, "utf8").split("\n") : [];
  return lines.map((line) => line.trim()).filter((line) => /^[^#]/u.test(line));
}

function globsOfLine(line: string): string[] {
  const glob = toFlatGlob(line.replace(/^!|\/$/gu, ""));
  return [glob, `${glob}/**`];
}

/** Globs for the files that each pattern of an ignore file matches, whether or not the pattern starts with `!`. */
export function globsOfIgnoreFile(file: string): string[] {
  return readIgnorePatterns(file).flatMap(globsOfLine);
}

/** Globs for the `!` patterns of an ignore file. The others need no samples: an ignored path has no conflicts. */
export function unignoredGlobs(file: string): string[] {
  return readIgnorePatterns(file)
    .filter((line) => line.startsWith("!"))
    .flatMap(globsOfLine);
}
