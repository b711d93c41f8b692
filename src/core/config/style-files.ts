import fs from "node:fs";
import path from "node:path";
import type { Selector } from "../eslint/index.js";
import { ancestors, isFile, isInside, relativePath } from "../util/index.js";
import { anchored, prettierFileIn } from "./prettier-files.js";
import { walkProject } from "./project-files.js";
import type { ResolvedConfig } from "./resolved-config.js";

/** The files of Prettier and EditorConfig that may have a say about what one ESLint config lints. */
export interface StyleFiles {
  prettier: string[];
  editorconfig: string[];
}

export function findStyleFiles(config: ResolvedConfig, configs: readonly ResolvedConfig[]): StyleFiles {
  const { opened } = config;
  const { directory: top } = opened.source;
  const above = ancestors(top);
  const nearest = above.reduce<string | undefined>((found, each) => found ?? prettierFileIn(each), undefined);
  const found: StyleFiles = {
    prettier: nearest === undefined ? [] : [nearest],
    editorconfig: above.map((each) => path.join(each, ".editorconfig")).filter(isFile),
  };
  const holdsLintedFile = (start: string): boolean => {
    let holds = false;
    const visit = (directory: string, names: readonly string[]): boolean => {
      holds ||= names
        .map((name) => path.join(directory, name))
        .some((file) => opened.claims(file) && !opened.ignoresFile(file));
      return !holds;
    };
    walkProject(config, configs, visit, start);
    return holds;
  };
  walkProject(config, configs, (directory, names) => {
    if (directory === top) return true;
    const prettier = prettierFileIn(directory, names);
    const hasEditorconfig = names.includes(".editorconfig");
    // The style of a folder of other languages is no concern of ESLint's.
    if ((prettier !== undefined || hasEditorconfig) && !holdsLintedFile(directory)) return false;
    if (prettier !== undefined) found.prettier.push(prettier);
    if (hasEditorconfig) found.editorconfig.push(path.join(directory, ".editorconfig"));
    return true;
  });
  return found;
}

/** Globs that are written in `file`, as seen from the directory `top`. Nothing if they hold all of it. */
export function selectorsFrom(top: string, file: string, globs: readonly string[], ignores: string[] = []): Selector[] {
  const home = path.dirname(file);
  const isAbove = isInside(home, top);
  if (globs.length === 0 || (isAbove && globs.includes("**/*") && ignores.length === 0)) return [];
  const start = isAbove ? { base: "", prefix: relativePath(home, top) } : { base: relativePath(top, home), prefix: "" };
  return [{ clauses: [{ ...start, files: globs.map((glob) => [glob]), ignores }], opaque: false }];
}

function linesOf(file: string): string[] {
  const lines = isFile(file) ? fs.readFileSync(file, "utf8").split("\n") : [];
  return lines.map((line) => line.trim()).filter((line) => /^[^#]/u.test(line));
}

function globsOfLine(line: string): string[] {
  const glob = anchored(line.replace(/^!|\/$/gu, ""));
  return [glob, `${glob}/**`];
}

/** The files of each pattern in an ignore file, with or without `!`. */
export function ignoredGlobs(file: string): string[] {
  return linesOf(file).flatMap(globsOfLine);
}

/** What an ignore file takes back with `!`. The rest needs no samples: an ignored path adds no conflict. */
export function unignoredGlobs(file: string): string[] {
  return linesOf(file)
    .filter((line) => line.startsWith("!"))
    .flatMap(globsOfLine);
}
