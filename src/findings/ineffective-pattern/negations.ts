// Finds patterns that start with `!` and have no effect.
import path from "node:path";
import { createIgnoreMatcher } from "../../core/eslint/index.js";
import { listIfReadable, walk } from "../../core/project/index.js";
import {
  ancestors,
  compileGlob,
  isInside,
  isText,
  getPathKind,
  literalGlob,
  relativePath,
} from "../../core/util/index.js";
import type { Flaw } from "./flaw.js";
import {
  filesMatching,
  firstWithLayer,
  firstWithoutLayer,
  globOf,
  globRootOf,
  isLinted,
  replacePattern,
  SOURCE_FILE,
  type PatternList,
} from "./pattern-list.js";

/** An ignored directory can be huge, and a few of its files are enough to judge a pattern. */
const MAX_VISITED_FILES = 200;

/** Lists some of the files that a glob names, or that are in a directory that it names. They may be ignored. */
function listSomeNamedFiles(list: PatternList, glob: string): string[] {
  const root = globRootOf(list, glob);
  const kind = getPathKind(root);
  if (kind !== "directory") return kind === "file" ? [root] : [];
  const matchers = [glob, `${glob.replace(/\/$/u, "")}/**`].map(compileGlob);
  const files: string[] = [];
  let visitedCount = 0;
  const visit = (folder: string, names: readonly string[]): boolean => {
    const paths = names.slice(0, MAX_VISITED_FILES).map((name) => path.join(folder, name));
    files.push(...paths.filter((file) => matchers.some((matcher) => matcher.match(relativePath(list.base, file)))));
    visitedCount += names.length + 1;
    return visitedCount < MAX_VISITED_FILES;
  };
  walk(root, visit, { read: listIfReadable });
  return files;
}

/** The first source file among `files` that ESLint would not ignore if the list had these entries. */
function firstUnignoredBy(
  entries: readonly unknown[],
  list: PatternList,
  files: readonly string[],
): string | undefined {
  const isIgnored = createIgnoreMatcher(list.config.opened, list.layer, entries);
  return files.find((file) => SOURCE_FILE.test(file) && !isIgnored(file));
}

/** In `["!keep.js", "*.js"]`, the later pattern ignores the file again. */
function findNegationFirst(list: PatternList, pattern: string, files: readonly string[]): Flaw | undefined {
  const earlier = list.entries.slice(0, list.entries.indexOf(pattern));
  if (!earlier.every((entry) => isText(entry) && entry.startsWith("!"))) return undefined;
  const movedToEnd = [...replacePattern(list, pattern, []), pattern];
  const example = firstUnignoredBy(movedToEnd, list, files);
  return example === undefined ? undefined : { why: "negation-first", example };
}

/** In `["build/**", "!build/keep.js"]`, ESLint never enters the directory, and so never sees the file. */
function findIgnoredParent(
  list: PatternList,
  pattern: string,
  glob: string,
  files: readonly string[],
): Flaw | undefined {
  const { opened } = list.config;
  const root = globRootOf(list, glob);
  const innermost = getPathKind(root) === "file" || !glob.includes("*") ? path.dirname(root) : root;
  const ignoredParents = ancestors(innermost)
    .filter((folder) => folder !== list.base && isInside(list.base, folder) && opened.ignoresDirectory(folder))
    .reverse();
  const [directory] = ignoredParents;
  if (directory === undefined) return undefined;

  // `!build/` and `build/*` make ESLint enter the directory, and still ignore everything else in it.
  const anchor = opened.format === "eslintrc" ? "/" : "";
  const enterParents = ignoredParents
    .map((folder) => anchor + literalGlob(relativePath(list.base, folder)))
    .flatMap((folder) => [`!${folder}/`, `${folder}/*`]);
  // A pattern that names a directory unignores only the directory, and not what an earlier `/**` matches in it.
  const namesDirectory = innermost !== root && getPathKind(root) === "directory";
  const negations = namesDirectory ? [`${pattern.replace(/\/$/u, "")}/**`, pattern] : [pattern];
  for (const negation of negations) {
    const suggested = [...enterParents, negation];
    const example = firstUnignoredBy(replacePattern(list, pattern, suggested), list, files);
    if (example !== undefined) return { why: "ignored-parent", suggested, directory, example };
  }
  return undefined;
}

/** Finds a negated global ignore whose files all stay ignored. */
export function findIneffectiveUnignore(list: PatternList, pattern: string): Flaw | undefined {
  if (list.role !== "global-ignores" || !pattern.startsWith("!")) return undefined;
  const { opened } = list.config;
  const glob = globOf(list, pattern.slice(1));
  const root = globRootOf(list, glob);
  // A pattern that can match anywhere, such as `!**/.*`, is not meant for the ignored directories.
  if (root === list.base || !isInside(list.base, root)) return undefined;
  const files = listSomeNamedFiles(list, glob);
  if (files.length === 0 || !files.every((file) => opened.ignoresFile(file))) return undefined;
  const isIgnoredByPatterns = createIgnoreMatcher(opened, list.layer, list.entries);
  if (!files.every(isIgnoredByPatterns)) return undefined;
  return findNegationFirst(list, pattern, files) ?? findIgnoredParent(list, pattern, glob, files);
}

/** In `files: ["src/**", "!src/old/**"]`, the negation excludes nothing, since a file needs to match only one entry. */
export function findNegatedFiles(list: PatternList, pattern: string): Flaw | undefined {
  // `!(a|b)` is an extended glob, not a negation.
  const isNegation = /^![^(]/u.test(pattern);
  if (list.role !== "files" || !isNegation || !list.entries.includes(pattern)) return undefined;
  const hasPositivePattern = list.entries.some((entry) => isText(entry) && !entry.startsWith("!"));
  if (!hasPositivePattern) return undefined;
  const positive = pattern.slice(1);
  const files = filesMatching(list, positive);
  // If the layer does leave out some of the files, the pattern may mean "all other files": `["!src/**", "src/a.js"]`.
  const linted = files.filter((file) => isLinted(list, file));
  if (firstWithoutLayer(list, linted) !== undefined) return undefined;
  const example = firstWithLayer(list, files);
  return example === undefined ? undefined : { why: "negated-files", suggested: [positive], example };
}
