import fs from "node:fs";
import path from "node:path";
import { isScript } from "../../eslint/index.js";
import { installedPackageOf, isFile, isPathSpecifier, library, unlessThrown } from "../../util/index.js";
import { ownPackageFile } from "../workspace-packages.js";
import { parseJson } from "./json.js";
import { parseScript } from "./script.js";
import { ParseFailure, placeOf, type Import, type Place, type SourceFile } from "./tree.js";
import { parseYaml } from "./yaml.js";

/** The library's `stripComments` adds a character for each comment, and so moves all that follows. */
function withBlankComments(text: string): string {
  let blanked = text;
  library("jsonc-parser").visit(text, {
    onComment(start, length) {
      const blank = text.slice(start, start + length).replace(/[^\r\n]/gu, (character) => " ".repeat(character.length));
      blanked = blanked.slice(0, start) + blank + blanked.slice(start + length);
    },
  });
  return blanked;
}

/** Throws a `ParseFailure` on a syntax error. */
export function parseSource(file: string, text: string): SourceFile {
  const parsed = (language: SourceFile["language"], parse: (source: SourceFile) => void): SourceFile => {
    const source: SourceFile = { path: file, text, language, exports: new Map(), imports: [], objects: [] };
    parse(source);
    return source;
  };
  if (isScript(file)) return parsed("script", parseScript);
  if (file.endsWith(".json")) return parsed("json", parseJson);
  if (/\.ya?ml$/u.test(file)) return parsed("yaml", (source) => parseYaml(source, text));
  try {
    return parsed("json", parseJson);
  } catch {
    // ESLint reads `.eslintrc` as YAML that may hold JavaScript comments.
    const hasComments = /(?:^|[\s,])\/[/*]/u.test(text);
    return parsed("yaml", (source) => parseYaml(source, hasComments ? withBlankComments(text) : text));
  }
}

const ENDINGS = ["", ".js", ".mjs", ".cjs", ".ts", ".mts", ".cts", ".json", "/index.js", "/index.ts"];

/** The project's own file that an import names; `undefined` for a dependency. */
export function ownFileOf({ specifier, from }: Pick<Import, "specifier" | "from">): string | undefined {
  if (!isPathSpecifier(specifier)) return ownPackageFile(specifier, fs.realpathSync(from));
  const target = path.resolve(path.dirname(fs.realpathSync(from)), specifier);
  // TypeScript imports `rules.ts` as `./rules.js`.
  const file = [...ENDINGS.map((ending) => target + ending), target.replace(/\.([cm]?)js$/u, ".$1ts")].find(isFile);
  const real = file && fs.realpathSync(file);
  return real && installedPackageOf(real) === installedPackageOf(from) ? real : undefined;
}

/** A file, and all of the project's own files that it imports, directly or not. */
export function withOwnImports(entry: string): Set<string> {
  const files = new Set([entry]);
  for (const file of files) {
    const imports = unlessThrown(() => parseSource(file, fs.readFileSync(file, "utf8")).imports) ?? [];
    for (const found of imports) files.add(ownFileOf(found) ?? entry);
  }
  return files;
}

export interface SyntaxProblem extends Place {
  file: string;
  message: string;
}

/** Node names no line for a syntax error in an ES module, so we look for it in the config and its own imports. */
export function findSyntaxError(entry: string, beforeReading: (file: string) => void): SyntaxProblem | undefined {
  const files = new Set([entry]);
  for (const file of files) {
    beforeReading(file);
    const text = fs.readFileSync(file, "utf8");
    try {
      for (const found of parseSource(file, text).imports) files.add(ownFileOf(found) ?? entry);
    } catch (error) {
      if (error instanceof ParseFailure) return { file, message: error.message, ...placeOf({ text }, error.offset) };
      throw error;
    }
  }
  return undefined;
}
