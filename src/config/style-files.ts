import fs from "node:fs";
import path from "node:path";
import type { OpenedConfig, Selector } from "../eslint/index.js";
import { ancestors, isFile, isInside, relativePath } from "../shared/index.js";
import { anchored, prettierFileIn } from "./prettier-files.js";
import { walk } from "./walk.js";

/** The files of Prettier and EditorConfig that may have a say about what one ESLint config lints. */
export interface StyleFiles {
  prettier: string[];
  editorconfig: string[];
}

/** `elsewhere` are the directories that other ESLint configs govern. */
export function findStyleFiles(opened: OpenedConfig, elsewhere: ReadonlySet<string>): StyleFiles {
  const { directory: top } = opened.source;
  const above = ancestors(top);
  const nearest = above.reduce<string | undefined>((found, each) => found ?? prettierFileIn(each), undefined);
  const found: StyleFiles = {
    prettier: nearest === undefined ? [] : [nearest],
    editorconfig: above.map((each) => path.join(each, ".editorconfig")).filter(isFile),
  };
  const isGoverned = (directory: string): boolean => !elsewhere.has(directory) && !opened.ignoresDirectory(directory);
  const holdsLintedFile = (start: string): boolean => {
    let holds = false;
    walk(start, (directory, names) => {
      if (holds || !isGoverned(directory)) return false;
      const files = names.map((name) => path.join(directory, name));
      holds = files.some((file) => opened.claims(file) && !opened.ignoresFile(file));
      return !holds;
    });
    return holds;
  };
  walk(top, (directory, names) => {
    if (directory === top) return true;
    if (!isGoverned(directory)) return false;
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

/** What an ignore file takes back with `!`. The rest needs no samples: an ignored path adds no conflict. */
export function unignoredGlobs(file: string): string[] {
  const lines = isFile(file) ? fs.readFileSync(file, "utf8").split("\n") : [];
  return lines
    .filter((line) => line.startsWith("!"))
    .map((line) => anchored(line.slice(1).trim().replace(/\/$/u, "")))
    .flatMap((glob) => [glob, `${glob}/**`]);
}
