import path from "node:path";
import { ignoredWith } from "../../core/eslint/index.js";
import { listIfReadable, walk } from "../../core/project/index.js";
import { ancestors, compileGlob, isInside, isText, kindOf, literalGlob, relativePath } from "../../core/util/index.js";
import {
  filesMatching,
  firstWithLayer,
  firstWithoutLayer,
  globOf,
  isLinted,
  replaced,
  startOf,
  type PatternList,
} from "./evidence.js";
import type { Flaw } from "./flaw.js";

/** An ignored directory can be huge, and a few of its files tell enough. */
const MOST_FILES = 200;

/** Some files that a `!` names, also in ignored directories. */
function filesNamed(list: PatternList, glob: string): string[] {
  const start = startOf(list, glob);
  const kind = kindOf(start);
  if (kind !== "directory") return kind === "file" ? [start] : [];
  const matchers = [glob, `${glob.replace(/\/$/u, "")}/**`].map(compileGlob);
  const files: string[] = [];
  let seen = 0;
  const visit = (folder: string, names: readonly string[]): boolean => {
    const paths = names.slice(0, MOST_FILES).map((name) => path.join(folder, name));
    files.push(...paths.filter((file) => matchers.some((matcher) => matcher.match(relativePath(list.base, file)))));
    seen += names.length + 1;
    return seen < MOST_FILES;
  };
  walk(start, visit, { read: listIfReadable });
  return files;
}

/** In global ignores: `["build/**", "!build/keep.js"]`, and `["!keep.js", "*.js"]`. */
export function findPowerlessNegation(list: PatternList, pattern: string): Flaw | undefined {
  if (list.role !== "global-ignores" || !pattern.startsWith("!")) return undefined;
  const { opened } = list.config;
  const glob = globOf(list, pattern.slice(1));
  const start = startOf(list, glob);
  // One that may match anywhere, such as `!**/.*`, is not meant for the ignored directories.
  if (start === list.base || !isInside(list.base, start)) return undefined;
  const files = filesNamed(list, glob);
  if (files.length === 0 || !files.every((file) => opened.ignoresFile(file))) return undefined;
  const isIgnoredNow = ignoredWith(opened, list.layer, list.entries);
  if (!files.every(isIgnoredNow)) return undefined;
  const broughtBackBy = (entries: readonly unknown[]): string | undefined => {
    const isIgnored = ignoredWith(opened, list.layer, entries);
    return files.find((file) => /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/u.test(file) && !isIgnored(file));
  };

  const earlier = list.entries.slice(0, list.entries.indexOf(pattern));
  if (earlier.every((entry) => isText(entry) && entry.startsWith("!"))) {
    const example = broughtBackBy([...replaced(list, pattern, []), pattern]);
    if (example !== undefined) return { why: "negation-first", example };
  }

  const innermost = kindOf(start) === "file" || !glob.includes("*") ? path.dirname(start) : start;
  const closed = ancestors(innermost)
    .filter((folder) => folder !== list.base && isInside(list.base, folder) && opened.ignoresDirectory(folder))
    .reverse();
  const [directory] = closed;
  if (directory === undefined) return undefined;
  const anchor = opened.format === "eslintrc" ? "/" : "";
  const opening = closed
    .map((folder) => anchor + literalGlob(relativePath(list.base, folder)))
    .flatMap((folder) => [`!${folder}/`, `${folder}/*`]);
  // A pattern that names a directory brings back only the directory, and not what an earlier `/**` matches in it.
  const namesDirectory = innermost !== start && kindOf(start) === "directory";
  const write = [...opening, namesDirectory ? `${pattern.replace(/\/$/u, "")}/**` : pattern];
  for (const patterns of [write, [...opening, pattern]]) {
    const example = broughtBackBy(replaced(list, pattern, patterns));
    if (example !== undefined) return { why: "ignored-parent", write: patterns, directory, example };
  }
  return undefined;
}

/** `files: ["src/**", "!src/old/**"]`: a file needs to match only one entry, so the `!` takes nothing out. */
export function findNegatedFiles(list: PatternList, pattern: string): Flaw | undefined {
  if (list.role !== "files" || !/^![^(]/u.test(pattern) || !list.entries.includes(pattern)) return undefined;
  const positive = list.entries.filter(isText).filter((entry) => !entry.startsWith("!"));
  if (positive.length === 0) return undefined;
  const named = filesMatching(list, pattern.slice(1));
  // As in `["!src/**", "src/keep.js"]`, it may be meant as all other files.
  if (
    firstWithoutLayer(
      list,
      named.filter((file) => isLinted(list, file)),
    ) !== undefined
  )
    return undefined;
  const example = firstWithLayer(list, named);
  return example === undefined ? undefined : { why: "negated-files", write: [pattern.slice(1)], example };
}
