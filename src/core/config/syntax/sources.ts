// Parses a config file in any language, and follows its imports to the project's own files.
import fs from "node:fs";
import path from "node:path";
import { isScript } from "../../eslint/index.js";
import { installedPackageOf, isFile, isPathSpecifier, loadLibrary, tryOrUndefined } from "../../util/index.js";
import { ownPackageFile } from "../workspace-packages.js";
import { parseJson } from "./json.js";
import { parseScript } from "./script.js";
import { ParseFailure, placeOf, type Import, type Place, type SourceFile } from "./tree.js";
import { parseYaml } from "./yaml.js";

/** Replaces comments with spaces. jsonc-parser's `stripComments` adds a character per comment, shifting offsets. */
function withBlankComments(text: string): string {
  let blanked = text;
  loadLibrary("jsonc-parser").visit(text, {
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

/** Resolves an import to one of the project's own files. Returns `undefined` for a dependency or a missing file. */
export function ownFileOf({ specifier, from }: Pick<Import, "specifier" | "from">): string | undefined {
  if (!isPathSpecifier(specifier)) return ownPackageFile(specifier, fs.realpathSync(from));
  const target = path.resolve(path.dirname(fs.realpathSync(from)), specifier);
  // TypeScript imports `rules.ts` as `./rules.js`.
  const file = [...ENDINGS.map((ending) => target + ending), target.replace(/\.([cm]?)js$/u, ".$1ts")].find(isFile);
  const real = file && fs.realpathSync(file);
  return real && installedPackageOf(real) === installedPackageOf(from) ? real : undefined;
}

/** Adds the own files among the imports. A loop that is running over `files` will visit them too. */
function addOwnFiles(files: Set<string>, imports: readonly Import[]): void {
  for (const imported of imports) {
    const file = ownFileOf(imported);
    if (file !== undefined) files.add(file);
  }
}

/** A file, and all of the project's own files that it imports, directly or not. */
export function withOwnImports(entry: string): Set<string> {
  const files = new Set([entry]);
  for (const file of files) {
    const imports = tryOrUndefined(() => parseSource(file, fs.readFileSync(file, "utf8")).imports) ?? [];
    addOwnFiles(files, imports);
  }
  return files;
}

interface SyntaxProblem extends Place {
  file: string;
  message: string;
}

/** Finds a syntax error in a config or its own imports, because Node reports no line for one in an ES module. */
export function findSyntaxError(entry: string, beforeReading: (file: string) => void): SyntaxProblem | undefined {
  const files = new Set([entry]);
  for (const file of files) {
    beforeReading(file);
    const text = fs.readFileSync(file, "utf8");
    try {
      addOwnFiles(files, parseSource(file, text).imports);
    } catch (error) {
      if (error instanceof ParseFailure) return { file, message: error.message, ...placeOf({ text }, error.offset) };
      throw error;
    }
  }
  return undefined;
}
