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
  isText,
  loadLibrary,
  relativePath,
  tryOrUndefined,
} from "../../core/util/index.js";

export interface Tsconfig {
  file: string;
  /** The first error that TypeScript finds in the tsconfig. */
  error: string | undefined;
  references: string[];
  /** Whether `files` or `include` covers a file. */
  lists: (file: string) => boolean;
  /** Drops the files that the listed files import or reference, directly or not, and the files in `typeRoots`. */
  withoutImported: (files: readonly string[]) => string[];
}

export interface TsconfigReader {
  /** `extraExtensions` are the extensions that TypeScript does not know by itself, such as `.vue`. */
  read: (file: string, extraExtensions: readonly string[]) => Tsconfig;
  /** Returns the tsconfigs that match a glob of `parserOptions.project`. */
  expandGlob: (glob: string, root: string) => string[];
}

/** The codes of "The 'files' list is empty" and "No inputs were found", which do not count as errors here. */
const EMPTY_PROJECT_CODES = [18002, 18003];

function withoutImported(
  ts: typeof TypeScript,
  tsconfig: string,
  parsed: TypeScript.ParsedCommandLine,
  files: readonly string[],
): string[] {
  const { options, fileNames } = parsed;
  const isInTypeRoot = (file: string): boolean => options.typeRoots?.some((root) => isInside(root, file)) === true;
  const mayBeImported = (file: string): boolean =>
    options.allowJs === true || options.checkJs === true || !/\.[cm]?jsx?$/u.test(file);
  const remaining = new Set(files.filter((file) => !isInTypeRoot(file)));
  const sought = new Set([...remaining].filter(mayBeImported));
  const cache = ts.createModuleResolutionCache(process.cwd(), (name) => name, options);
  const reached = new Set(fileNames.map((name) => path.resolve(name)));
  const resolveTypes = (names: readonly string[], from: string): string[] =>
    names
      .map((name) => ts.resolveTypeReferenceDirective(name, from, options, ts.sys))
      .map(({ resolvedTypeReferenceDirective }) => resolvedTypeReferenceDirective?.resolvedFileName)
      .filter(isText);
  const reach = (name: string, from: string): void => {
    const file = path.resolve(path.dirname(from), name);
    if (!file.includes(`${path.sep}node_modules${path.sep}`)) reached.add(file);
    if (sought.delete(file)) remaining.delete(file);
  };
  for (const name of resolveTypes(options.types ?? [], tsconfig)) reach(name, tsconfig);
  // The loop also visits the files that `reach` adds.
  for (const from of reached) {
    if (sought.size === 0) break;
    const text = tryOrUndefined(() => fs.readFileSync(from, "utf8")) ?? "";
    const { importedFiles, referencedFiles, typeReferenceDirectives } = ts.preProcessFile(text, true, true);
    const imported = importedFiles
      .map(({ fileName }) => ts.resolveModuleName(fileName, from, options, ts.sys, cache))
      .map(({ resolvedModule }) => resolvedModule?.resolvedFileName)
      .filter(isText);
    const types = resolveTypes(
      typeReferenceDirectives.map(({ fileName }) => fileName),
      from,
    );
    for (const name of [...imported, ...types, ...referencedFiles.map(({ fileName }) => fileName)]) reach(name, from);
  }
  return [...remaining];
}

function readTsconfig(ts: typeof TypeScript, file: string, extraExtensions: readonly string[]): Tsconfig {
  const diagnostics: TypeScript.Diagnostic[] = [];
  const host = {
    ...ts.sys,
    onUnRecoverableConfigFileDiagnostic: (diagnostic: TypeScript.Diagnostic) => diagnostics.push(diagnostic),
  };
  const extensionInfos = extraExtensions.map((extension) => ({
    extension,
    isMixedContent: false,
    scriptKind: ts.ScriptKind.Deferred,
  }));
  const parsed = ts.getParsedCommandLineOfConfigFile(file, {}, host, undefined, undefined, extensionInfos);
  const [firstError] = [...diagnostics, ...(parsed?.errors ?? [])].filter(
    ({ code }) => !EMPTY_PROJECT_CODES.includes(code),
  );
  const listed = new Set(parsed?.fileNames.map((name) => path.resolve(name)));
  return {
    file,
    error: firstError && ts.flattenDiagnosticMessageText(firstError.messageText, " "),
    references: (parsed?.projectReferences ?? []).map((reference) =>
      path.resolve(ts.resolveProjectReferencePath(reference)),
    ),
    lists: (sourceFile) => listed.has(sourceFile),
    withoutImported: (files) => (parsed ? withoutImported(ts, file, parsed, files) : [...files]),
  };
}

/**
 * TypeScript's globs have no groups or character classes. So TypeScript lists the candidates for wider globs, and
 * minimatch filters them. A bare `(a|b)` counts as a group, as it does for typescript-eslint.
 */
function expandGlob(ts: typeof TypeScript, glob: string, root: string): string[] {
  const globs = loadLibrary("minimatch").braceExpand(glob.replace(/(?<![@!?*+])\((?=[^()]*\|)/gu, "@("));
  const widerGlobs = globs.map((pattern) =>
    pattern.replace(/[@!?*+]\([^()]*\)|\[[^\]]*\]/gu, "*").replace(/(?<=[^/])\*\*+|\*\*+(?=[^/])/gu, "*"),
  );
  const matchers = globs.map((pattern) => compileGlob(relativePath(root, path.resolve(root, pattern))));
  return ts.sys
    .readDirectory(root, [".json"], ["**/node_modules"], widerGlobs)
    .map((name) => path.resolve(name))
    .filter((file) => matchers.some((matcher) => matcher.match(relativePath(root, file))));
}

/** Returns `undefined` if no TypeScript with a JavaScript API is installed for a directory. */
export function tsconfigReaderFor(directory: string): TsconfigReader | undefined {
  const isInstalled = findPackage("typescript", directory) !== undefined;
  const load = (): Partial<typeof TypeScript> =>
    createRequire(path.join(directory, "package.json"))("typescript") as object;
  const loaded = isInstalled ? tryOrUndefined(load) : undefined;
  if (!loaded?.getParsedCommandLineOfConfigFile) return undefined;
  const ts = loaded as typeof TypeScript;
  const tsconfigs = new Map<string, Tsconfig>();
  return {
    read: (file, extraExtensions) =>
      cached(tsconfigs, [file, ...extraExtensions].join(), () => readTsconfig(ts, file, extraExtensions)),
    expandGlob: (glob, root) => expandGlob(ts, glob, root),
  };
}
