// Asks the project's TypeScript which files a tsconfig includes, without building a program.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type * as TypeScript from "typescript";
import {
  cached,
  compileGlob,
  findPackage,
  isInside,
  loadLibrary,
  relativePath,
  tryOrUndefined,
} from "../../core/util/index.js";

export interface Tsconfig {
  /** TypeScript's first error about the tsconfig. */
  error: string | undefined;
  references: string[];
  /** Whether `files` or `include` matches the file. */
  lists: (file: string) => boolean;
  /** Returns the files that no listed file imports, directly or indirectly. */
  notImported: (files: readonly string[]) => string[];
}

export interface TsconfigReader {
  /** `extensions` are those beyond TypeScript's own, such as `.vue`. */
  read: (file: string, extensions: readonly string[]) => Tsconfig;
  /** The tsconfigs that a glob of `parserOptions.project` names. */
  expand: (glob: string, root: string) => string[];
}

/** The errors "No inputs were found" and "The 'files' list is empty", which do not stop the lint. */
const EMPTY_PROJECT_ERRORS = [18002, 18003];

function notImported(
  ts: typeof TypeScript,
  tsconfig: string,
  parsed: TypeScript.ParsedCommandLine,
  files: readonly string[],
): string[] {
  const { options, fileNames } = parsed;
  const isInTypeRoot = (file: string): boolean => options.typeRoots?.some((root) => isInside(root, file)) === true;
  const mayBeImported = (file: string): boolean =>
    options.allowJs === true || options.checkJs === true || !/\.[cm]?jsx?$/u.test(file);
  const left = new Set(files.filter((file) => !isInTypeRoot(file)));
  const wanted = new Set([...left].filter(mayBeImported));
  const cache = ts.createModuleResolutionCache(process.cwd(), (name) => name, options);
  const reached = new Set(fileNames.map((name) => path.resolve(name)));
  const typesOf = (names: readonly string[], from: string): string[] =>
    names.flatMap(
      (name) =>
        ts.resolveTypeReferenceDirective(name, from, options, ts.sys).resolvedTypeReferenceDirective
          ?.resolvedFileName ?? [],
    );
  const reach = (name: string, from: string): void => {
    const file = path.resolve(path.dirname(from), name);
    if (!file.includes(`${path.sep}node_modules${path.sep}`)) reached.add(file);
    if (wanted.delete(file)) left.delete(file);
  };
  for (const name of typesOf(options.types ?? [], tsconfig)) reach(name, tsconfig);
  for (const from of reached) {
    if (wanted.size === 0) break;
    const text = tryOrUndefined(() => fs.readFileSync(from, "utf8")) ?? "";
    const { importedFiles, referencedFiles, typeReferenceDirectives } = ts.preProcessFile(text, true, true);
    const imported = importedFiles.flatMap(
      ({ fileName }) =>
        ts.resolveModuleName(fileName, from, options, ts.sys, cache).resolvedModule?.resolvedFileName ?? [],
    );
    const types = typesOf(
      typeReferenceDirectives.map(({ fileName }) => fileName),
      from,
    );
    for (const name of [...imported, ...types, ...referencedFiles.map(({ fileName }) => fileName)]) reach(name, from);
  }
  return [...left];
}

function read(ts: typeof TypeScript, file: string, extensions: readonly string[]): Tsconfig {
  const diagnostics: TypeScript.Diagnostic[] = [];
  const host = {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (each: TypeScript.Diagnostic) => diagnostics.push(each),
  };
  const more = extensions.map((extension) => ({
    extension,
    isMixedContent: false,
    scriptKind: ts.ScriptKind.Deferred,
  }));
  const parsed = ts.getParsedCommandLineOfConfigFile(file, {}, host, undefined, undefined, more);
  const [first] = [...diagnostics, ...(parsed?.errors ?? [])].filter(
    ({ code }) => !EMPTY_PROJECT_ERRORS.includes(code),
  );
  const listed = new Set(parsed?.fileNames.map((name) => path.resolve(name)));
  return {
    error: first && ts.flattenDiagnosticMessageText(first.messageText, " "),
    references: (parsed?.projectReferences ?? []).map((each) => path.resolve(ts.resolveProjectReferencePath(each))),
    lists: (each) => listed.has(each),
    notImported: (files) => (parsed ? notImported(ts, file, parsed, files) : [...files]),
  };
}

/**
 * typescript-eslint reads a bare `(a|b)` as alternatives, which TypeScript's globs lack. So TypeScript lists the
 * candidates with a wider glob, and minimatch then filters them.
 */
function expand(ts: typeof TypeScript, glob: string, from: string): string[] {
  const globs = loadLibrary("minimatch").braceExpand(glob.replace(/(?<![@!?*+])\((?=[^()]*\|)/gu, "@("));
  const wider = globs.map((each) =>
    each.replace(/[@!?*+]\([^()]*\)|\[[^\]]*\]/gu, "*").replace(/(?<=[^/])\*\*+|\*\*+(?=[^/])/gu, "*"),
  );
  const exact = globs.map((each) => compileGlob(relativePath(from, path.resolve(from, each))));
  return ts.sys
    .readDirectory(from, [".json"], ["**/node_modules"], wider)
    .map((name) => path.resolve(name))
    .filter((file) => exact.some((each) => each.match(relativePath(from, file))));
}

/** `undefined` if no TypeScript with a JavaScript API is installed for a directory. */
export function tsconfigReaderFor(directory: string): TsconfigReader | undefined {
  const root = findPackage("typescript", directory);
  const load = (): Partial<typeof TypeScript> =>
    createRequire(path.join(directory, "package.json"))("typescript") as object;
  const loaded = root === undefined ? undefined : tryOrUndefined(load);
  if (!loaded?.getParsedCommandLineOfConfigFile) return undefined;
  const ts = loaded as typeof TypeScript;
  const known = new Map<string, Tsconfig>();
  return {
    read: (file, extensions) => cached(known, [file, ...extensions].join(), () => read(ts, file, extensions)),
    expand: (glob, from) => expand(ts, glob, from),
  };
}
