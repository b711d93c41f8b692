// Finds patterns whose syntax keeps them from matching what they name. `Typo` has an example of each kind.
import path from "node:path";
import { createIgnoreMatcher } from "../../core/eslint/index.js";
import { isInside, loadLibrary, relativePath } from "../../core/util/index.js";
import type { Flaw, Typo } from "./flaw.js";
import {
  filesMatching,
  firstMissed,
  globOf,
  globRootOf,
  isLinted,
  listFilesAt,
  replacePattern,
  type PatternList,
} from "./pattern-list.js";

/**
 * Each function returns the pattern without its typo. Braces, brackets and parentheses can be part of a file's name, as
 * in `[id].js`, so most functions look only at the extension.
 */
const BRACE_TYPOS: [typo: Typo, fix: (pattern: string) => string][] = [
  ["unclosed-brace", (pattern) => pattern.replace(/\.\{[\w, ]+$/u, "$&}")],
  [
    "not-braces",
    (pattern) =>
      pattern.replace(
        /\.(?:[{([](\w+(?:\|\w+)+)[})\]]|[([](\w+(?:, ?\w+)+)[)\]])$/u,
        (written) => `.{${written.slice(2, -1).replaceAll("|", ",")}}`,
      ),
  ],
  [
    "space-in-braces",
    (pattern) => pattern.replace(/\{[^{}]*\}/gu, (braces) => braces.replace(/(?<=[{,]) +| +(?=[,}])/gu, "")),
  ],
  [
    "dot-in-braces",
    (pattern) => pattern.replace(/(?<=\*\.)\{[\w.,]*\}$/u, (braces) => braces.replace(/(?<=[{,])\./gu, "")),
  ],
  ["one-in-braces", (pattern) => pattern.replace(/\.\{(\w+)\}/gu, ".$1")],
];

interface Correction {
  typo: Typo;
  /** It is empty if no pattern in this config can name the files. */
  suggested: string[];
}

/** Corrects a leading "./", "/" or "../". */
function correctPrefix(list: PatternList, pattern: string): Correction | undefined {
  if (list.config.opened.format === "eslintrc") {
    // ESLint itself rejects "/" and "../" in an override.
    const isTypo = list.role === "global-ignores" && pattern.startsWith("./");
    return isTypo ? { typo: "leading-dot", suggested: [pattern.slice(1)] } : undefined;
  }
  if (pattern.startsWith("./")) {
    const isDroppedByEslint = !globOf(list, pattern).startsWith("./");
    return isDroppedByEslint ? undefined : { typo: "leading-dot", suggested: [pattern.slice(2)] };
  }
  if (!pattern.startsWith("/") && !pattern.startsWith("../")) return undefined;
  const typo = pattern.startsWith("/") ? "leading-slash" : "parent";
  const target = path.resolve(list.base, pattern);
  if (isInside(list.base, target)) return { typo, suggested: [relativePath(list.base, target) || "**"] };
  return { typo, suggested: typo === "parent" ? [] : [pattern.replace(/^\/+/u, "")] };
}

/** Corrects all typos in a pattern, and names one of them. */
function correctPattern(list: PatternList, pattern: string): Correction | undefined {
  const prefixCorrection = correctPrefix(list, pattern);
  if (prefixCorrection?.suggested.length === 0) return prefixCorrection;
  let firstTypo = prefixCorrection?.typo;
  let corrected = prefixCorrection?.suggested[0] ?? pattern;
  for (const [typo, fix] of BRACE_TYPOS) {
    const fixed = fix(corrected);
    if (fixed !== corrected) firstTypo ??= typo;
    corrected = fixed;
  }
  const hasGitignoreSyntax = list.config.opened.format === "eslintrc" && list.role === "global-ignores";
  if (hasGitignoreSyntax && /\{.*,.*\}/u.test(corrected))
    return { typo: "braces-unread", suggested: loadLibrary("minimatch").braceExpand(corrected) };
  return firstTypo && { typo: firstTypo, suggested: [corrected] };
}

/** Finds a file that the suggested global ignores would newly ignore or, if they are negated, unignore. */
function findFileChangedBy(suggested: readonly string[], list: PatternList, pattern: string): string | undefined {
  const { opened } = list.config;
  const isIgnoredBefore = createIgnoreMatcher(opened, list.layer, list.entries);
  const isIgnoredAfter = createIgnoreMatcher(opened, list.layer, replacePattern(list, pattern, suggested));
  const files = suggested
    .map((suggestion) => globOf(list, suggestion.replace(/^!/u, "")))
    .flatMap((glob) => listFilesAt(list, globRootOf(list, glob)));
  if (pattern.startsWith("!")) return files.find((file) => isIgnoredBefore(file) && !isIgnoredAfter(file));
  return files.find((file) => isIgnoredAfter(file) && !isIgnoredBefore(file) && isLinted(list, file));
}

export function findTypo(list: PatternList, pattern: string): Flaw | undefined {
  const negation = pattern.startsWith("!") ? "!" : "";
  if (negation && list.role !== "global-ignores") return undefined;
  const correction = correctPattern(list, pattern.slice(negation.length));
  if (!correction) return undefined;
  const { typo } = correction;
  const suggested = correction.suggested.map((suggestion) => negation + suggestion);
  const isAlreadyListed = suggested.length === 1 && list.entries.includes(suggested[0]);
  if (isAlreadyListed) return undefined;
  if (list.role === "global-ignores") {
    const example = findFileChangedBy(suggested, list, pattern);
    return example === undefined ? undefined : { why: "typo", typo, suggested, example };
  }

  const intendedFiles = suggested.flatMap((suggestion) => filesMatching(list, suggestion));
  const example = firstMissed(list, intendedFiles);
  // A typo in `files` counts even if the project has no such file yet, but not if other patterns make up for it. With a
  // space in braces, the intended files may all match the alternatives that have no space, so they prove nothing.
  const countsWithoutExample = list.role === "files" && (intendedFiles.length === 0 || typo === "space-in-braces");
  return example !== undefined || countsWithoutExample ? { why: "typo", typo, suggested, example } : undefined;
}
