// Finds valid patterns that reach fewer files than their author seems to expect. A narrow pattern can be deliberate,
// so most of this file looks for signs of that.
import path from "node:path";
import { walkProject } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import { isFixtureDirectory } from "../../core/rules/index.js";
import { compileGlob, isInside, isOn, isText, parseRuleValue, relativePath, unique } from "../../core/util/index.js";
import type { Flaw } from "./flaw.js";
import {
  filesMatching,
  firstMissed,
  globOf,
  globRootOf,
  isLinted,
  listFilesAt,
  SOURCE_FILE,
  wouldApplyIfMatched,
  type PatternList,
} from "./pattern-list.js";

/** This many files show what a directory contains, without a walk through all of it. */
const PREVIEW_FILE_COUNT = 30;
/** Type declarations and their tests also occur in projects that have no TypeScript to lint. */
const TYPE_DECLARATION = /[.-]d\.[cm]?ts$/u;
/** A pattern such as `*.ts`. */
const EXTENSION_PATTERN = /^\*\.[^./]+$/u;
/** A pattern such as `*.test.ts`, but not one for tools' files, such as `*.config.js`, which do belong at the top. */
const SUFFIX_PATTERN = /^\*\.(?!.*(?:conf|setup|rc\b))[^./]+\.[^/]+$/u;
/** A pattern such as `src/**`, which names no file type. The group is the directory, with its final slash. */
const WHOLE_DIRECTORY_PATTERN = /^((?:[\w@.-]+\/)*)\*\*(?:\/\*)?$/u;
const NON_SOURCE_DIRECTORY = /^(?:\.|(?:dist|build|coverage|vendor)$)/u;

function isInSourceDirectory({ base }: PatternList, file: string): boolean {
  const folders = relativePath(base, file).split("/").slice(0, -1);
  return !folders.some((name) => isFixtureDirectory(name) || NON_SOURCE_DIRECTORY.test(name));
}

/** The list's layer and all others with the same globs, which include the layers that its `extends` expands to. */
function layersWithSameGlobs({ config, layer }: PatternList): Layer[] {
  return config.layers.filter(({ globs }) => globs.join() === layer.globs.join());
}

/** Layers that mostly turn rules off are an exception, and are meant to be narrow. */
function mostlyTurnsRulesOn(layers: readonly Layer[]): boolean {
  const entries = layers.flatMap(({ rules }) => Object.values(rules));
  return entries.filter((entry) => isOn(parseRuleValue(entry))).length * 2 > entries.length;
}

function topLevelFileNames({ config, configs, base }: PatternList): readonly string[] {
  let topNames: readonly string[] = [];
  const visit = (_folder: string, names: readonly string[]): boolean => {
    topNames = names;
    return false;
  };
  walkProject(config, configs, visit, base);
  return topNames;
}

/** A layer for tools' config files typically describes another runtime, or is an exception. */
function looksLikeToolingLayer(list: PatternList): boolean {
  const layers = layersWithSameGlobs(list);
  const describesRuntime = layers.some(({ data }) =>
    Boolean(data.languageOptions?.globals ?? data.languageOptions?.sourceType),
  );
  return describesRuntime || !mostlyTurnsRulesOn(layers);
}

/** Whether the list gives no sign that its author meant only the top directory. */
function seemsMeantForAllDirectories(list: PatternList, topMatchCount: number): boolean {
  if (list.role !== "files" || list.entries.some((entry) => !isText(entry) || entry.includes("/"))) return false;
  return topMatchCount === 0 || !looksLikeToolingLayer(list);
}

/**
 * An author whose other layers match a nested file knows the difference between the patterns. If this layer adds rules,
 * that counts only where one of those layers sets some of the same rules.
 */
function isHandledByOtherLayer(list: PatternList, file: string, otherLists: readonly PatternList[]): boolean {
  const relative = relativePath(list.base, file);
  const matchingLists = otherLists.filter(({ entries }) =>
    entries.flat().some((glob) => isText(glob) && compileGlob(globOf(list, glob)).match(relative)),
  );
  if (list.role !== "files" || looksLikeToolingLayer(list)) return matchingLists.length > 0;
  const ids = layersWithSameGlobs(list).flatMap(({ rules }) => Object.keys(rules));
  return matchingLists.some(({ layer }) => ids.some((id) => Object.hasOwn(layer.rules, id)));
}

/** In a flat config, unlike in eslintrc, `*.ts` matches no file in a subdirectory. */
export function findRootOnly(list: PatternList, pattern: string, ownLists: readonly PatternList[]): Flaw | undefined {
  if (list.config.opened.format !== "flat" || !list.entries.includes(pattern)) return undefined;
  const isExtension = EXTENSION_PATTERN.test(pattern);
  if (!isExtension && !SUFFIX_PATTERN.test(pattern)) return undefined;
  // Extensions, as in `["*.js", "*.mjs"]`, are judged together with the rest of their list.
  const globs = isExtension ? list.entries.filter(isText) : [pattern];
  const topMatches = topLevelFileNames(list).filter((name) => globs.some((glob) => compileGlob(glob).match(name)));
  const matchesAtTop = topMatches.length > 0;
  const seemsDeliberate = isExtension ? !seemsMeantForAllDirectories(list, topMatches.length) : matchesAtTop;
  if (seemsDeliberate) return undefined;

  const suggestion = `**/${pattern}`;
  const nestedFiles = filesMatching(list, suggestion, topMatches.length + PREVIEW_FILE_COUNT).filter(
    (file) => path.dirname(file) !== list.base && isInSourceDirectory(list, file),
  );
  // Where the pattern does match something, only a missed source file shows that it was meant for more.
  const needsSourceFile = list.role === "files" && matchesAtTop;
  const example = firstMissed(
    list,
    needsSourceFile ? nestedFiles.filter((file) => SOURCE_FILE.test(file)) : nestedFiles,
  );
  if (example === undefined) return undefined;

  const mayBeForTooling = matchesAtTop || (isExtension && pattern.includes("js") && looksLikeToolingLayer(list));
  if (mayBeForTooling && nestedFiles.length < topMatches.length) return undefined;
  const otherLists = ownLists.filter((other) => other.role === "files" && other.layer !== list.layer);
  // If the nested files have a layer of their own, ignoring them would leave that layer without files.
  const isForNestedFiles = ({ layer }: PatternList): boolean =>
    layer.globs.some((glob) => glob.endsWith(`/${pattern}`));
  if (list.role === "global-ignores" && otherLists.some(isForNestedFiles)) return undefined;
  if (mayBeForTooling && isHandledByOtherLayer(list, example, otherLists)) return undefined;
  return { why: "root-only", suggested: [suggestion], example };
}

/** `files: ["src/**"]` only configures the files that ESLint lints anyway. It does not add .ts or .jsx files. */
export function findAddsNoFiles(list: PatternList, pattern: string): Flaw | undefined {
  const folder = WHOLE_DIRECTORY_PATTERN.exec(pattern)?.[1];
  if (list.role !== "files" || folder === undefined || !list.entries.includes(pattern)) return undefined;
  const { opened } = list.config;
  const setsParser = list.layer.data.languageOptions?.parser !== undefined;
  if (!setsParser && !mostlyTurnsRulesOn(layersWithSameGlobs(list))) return undefined;
  const root = globRootOf(list, globOf(list, pattern));
  // If another pattern adds file types here, the author does not expect this one to do so.
  if ([".ts", ".jsx", ".vue"].some((extension) => opened.isLintTarget(path.join(root, `file${extension}`))))
    return undefined;
  // Under eslintrc, `--ext` can add file types. So there must be a lint script, and it must lack that flag.
  if (opened.format === "eslintrc" && opened.source.invocation?.extensions.length !== 0) return undefined;

  const listSources = (limit: number): string[] =>
    listFilesAt(list, root, (name) => SOURCE_FILE.test(name) && !TYPE_DECLARATION.test(name), limit);
  if (listSources(PREVIEW_FILE_COUNT).every((file) => opened.isLintTarget(file))) return undefined;
  const sources = listSources(Infinity);
  // The pattern is reported only if ESLint misses at least half of the source files.
  const isUnderHalf = (files: readonly string[]): boolean => files.length * 2 < sources.length;
  const nonJsFiles = sources.filter((file) => !file.endsWith(".js"));
  if (isUnderHalf(nonJsFiles)) return undefined;
  const missed = nonJsFiles.filter(
    (file) => isInSourceDirectory(list, file) && !isLinted(list, file) && wouldApplyIfMatched(list, file),
  );
  if (missed.length === 0 || isUnderHalf(missed)) return undefined;
  const extensions = unique(sources.map((file) => path.extname(file).slice(1))).sort();
  const extensionGlob = extensions.length > 1 ? `{${extensions.join()}}` : extensions.join();
  return { why: "adds-no-files", suggested: [`${folder}**/*.${extensionGlob}`], example: missed[0] };
}

/**
 * Patterns are relative to the config that ESLint loads. So `packages/app/src/**` in the root config matches nothing
 * once the config in packages/app imports it. `writtenIn` is the file that contains the pattern.
 */
export function findImportedFromAbove(list: PatternList, pattern: string, writtenIn: string): Flaw | undefined {
  if (list.config.opened.format !== "flat" || list.layer.data.basePath !== undefined) return undefined;
  const intendedBase = path.dirname(writtenIn);
  const isFromAbove = intendedBase !== list.base && isInside(intendedBase, list.base);
  if (!isFromAbove || pattern.startsWith("!") || pattern.startsWith("**")) return undefined;
  const subdirectory = relativePath(intendedBase, list.base);
  // The second argument asks for a partial match: whether the glob can match anything below the directory.
  const leadsIntoSubdirectory = compileGlob(globOf(list, pattern)).match(subdirectory, true);
  if (!leadsIntoSubdirectory || filesMatching(list, pattern, 1).length > 0) return undefined;

  const intendedFiles = filesMatching({ ...list, base: intendedBase }, pattern).filter((file) => isLinted(list, file));
  const example = firstMissed(list, intendedFiles);
  if (example === undefined) return undefined;
  const segments = pattern.split("/");
  const depth = subdirectory.split("/").length;
  const canDropPrefix = !segments.slice(0, depth).includes("**");
  return { why: "imported", suggested: canDropPrefix ? [segments.slice(depth).join("/")] : [], example };
}
