// Makes the flat config lint the files that the eslintrc config did. Flat config reads no ignore file, lints dotfiles,
// and lints a file that is not JavaScript only if a layer names it.
import path from "node:path";
import { isIgnored } from "../../../core/config/index.js";
import { fromIgnorePattern } from "../../../core/eslint/index.js";
import {
  compileGlob,
  isFile,
  isText,
  literalGlob,
  manifestIn,
  readText,
  toArray,
  unique,
} from "../../../core/util/index.js";
import { globOfExtensions } from "../repair/steps/layers.js";
import type { Baseline } from "./baseline.js";
import { appliesTo, withPrefix, type Block } from "./blocks.js";
import { text, type Entry } from "./code.js";
import { allComments, collectionOf, memberOf, ownComments } from "./copier.js";
import { isEslintrcFile } from "./old-file.js";
import type { PlannedBlock } from "./plugins.js";
import type { ConfigToWrite } from "./types.js";

interface Pattern {
  glob: string;
  above: string[];
}

const EVERYTHING = "**/*";
const SCRIPT_EXTENSIONS = [".js", ".jsx", ".ts", ".tsx", ".mts", ".cts"];
const MADE_UP_NAME = "file";

function patternsOfBlock({ data, written, prefix }: Block): Pattern[] {
  const member = memberOf(written, "ignorePatterns");
  return toArray(data.ignorePatterns)
    .filter(isText)
    .map((pattern, index) => ({
      glob: withPrefix(prefix, fromIgnorePattern(pattern)),
      above: [
        ...(index === 0 ? ownComments(member) : []),
        ...allComments(memberOf(collectionOf(member?.value), index)),
      ],
    }));
}

function patternsOfIgnoreFile(file: string): Pattern[] {
  const fromManifest = toArray(manifestIn(path.dirname(file))?.data.eslintIgnore).filter(isText);
  const patterns: Pattern[] = [];
  let above: string[] = [];
  for (const line of isFile(file) ? readText(file).split(/\r\n?|[\n\u2028\u2029]/u) : fromManifest) {
    if (line.trim() === "" || line.startsWith("#")) {
      above.push(line.trim().replace(/^#/u, "//"));
    } else {
      patterns.push({ glob: fromIgnorePattern(line), above });
      above = [];
    }
  }
  return patterns;
}

export function globalIgnoresOf({ blocks, baseline, ignoreFile, isExtended }: ConfigToWrite): Entry[] {
  // In Nx's layout, the root config ignores everything, and each project's config undoes that.
  const undoes = ({ glob }: Pattern, prefix: string): boolean => glob === withPrefix(prefix, `!${EVERYTHING}`);
  const isUndone =
    isExtended || blocks.some((block) => patternsOfBlock(block).some((one) => undoes(one, block.prefix)));
  const written = blocks.flatMap((block) =>
    patternsOfBlock(block).filter(
      (one) => !isUndone || !(undoes(one, block.prefix) || one.glob === withPrefix(block.prefix, EVERYTHING)),
    ),
  );
  if (ignoreFile !== undefined) written.push(...patternsOfIgnoreFile(ignoreFile));
  // The eslintrc files are deleted, so a pattern for one is of no use.
  const patterns = written.filter(({ glob, above }) => above.length > 0 || !isEslintrcFile(glob));
  // A config that undoes `**/*` has dotfiles linted too, and would inherit the pattern from the one that it imports.
  const lintsDotfiles = blocks.some(
    (block) =>
      block.prefix === "" &&
      patternsOfBlock(block).some((one) => undoes(one, "") || (isExtended && one.glob === EVERYTHING)),
  );
  if (baseline && !lintsDotfiles)
    patterns.unshift({ glob: "**/.*", above: ["// Unlike eslintrc, flat config lints dotfiles."] });

  // eslintrc lints dotfiles after all if the script names their directory.
  for (const file of baseline?.linted.filter((linted) => !path.basename(linted).startsWith(".eslintrc")) ?? []) {
    for (const match of file.matchAll(/(?<=^|\/)\.[^/]+\/?/gu)) {
      const hidden = file.slice(0, match.index + match[0].length);
      const clause = { base: "", prefix: "", files: null, ignores: patterns.map(({ glob }) => glob) };
      if (isIgnored([clause], hidden)) patterns.push({ glob: `!${literalGlob(hidden)}`, above: [] });
    }
  }
  return patterns.map(({ glob, above }) => ({ value: text(glob), above }));
}

/** Makes up a path that a simple glob matches. */
function pathFor(glob: string): string {
  return glob
    .replace(/\{([^,{}]*)[^{}]*\}/gu, "$1")
    .replace(/\*\*$/u, `${MADE_UP_NAME}.js`)
    .replace(/\*\*\//gu, "")
    .replace(/\.\*$/u, ".js")
    .replaceAll("*", MADE_UP_NAME);
}

/** Returns the files that the old lint read, and made-up paths that it would read, for each block and extension. */
export function pathsToCheck(
  blocks: readonly Block[],
  baseline: Baseline,
  otherGlobs: readonly string[] = [],
): string[] {
  const ofGlobs = unique(blocks.flatMap(({ files = [] }) => files.flat()).map(pathFor));
  const known = [...baseline.linted, ...ofGlobs, ...otherGlobs.map(pathFor)].map((file) => path.posix.extname(file));
  const extensions = unique([...SCRIPT_EXTENSIONS, ...baseline.extensions, ...known]).filter(Boolean);
  const ofExtensions = unique(["", ...blocks.map(({ prefix }) => prefix)]).flatMap((prefix) =>
    extensions.map((extension) => path.posix.join(prefix, MADE_UP_NAME + extension)),
  );
  return unique([...baseline.linted, ...[...ofExtensions, ...ofGlobs].filter((file) => baseline.wouldLint(file))]);
}

/** Makes up a path for each extension that one of the globs names. A glob such as `*` names none. */
export function pathsOfExtensionsIn(globs: readonly string[]): string[] {
  const specific = globs.filter((glob) => !glob.endsWith("*")).map((glob) => compileGlob(path.posix.basename(glob)));
  return SCRIPT_EXTENSIONS.map((extension) => MADE_UP_NAME + extension).filter((file) =>
    specific.some((glob) => glob.match(file)),
  );
}

/**
 * Returns the globs for the files that flat config would not lint, because neither the `blocks` nor the project's
 * other configs that they import name them.
 */
export function missingGlobs(blocks: readonly PlannedBlock[], paths: readonly string[], baseline: Baseline): string[] {
  const globsOf = ({ files = [], presets }: PlannedBlock): string[] => [
    ...files.flat(),
    ...presets
      .filter(({ file, form }) => file !== undefined && form.reference)
      .flatMap(({ parts }) => parts.flatMap(({ globs }) => globs)),
  ];
  const isNamed = (file: string): boolean =>
    /\.[cm]?js$/u.test(file) ||
    blocks.some(
      (block) =>
        appliesTo(block, file) && globsOf(block).some((glob) => !glob.endsWith("*") && compileGlob(glob).match(file)),
    );
  // A preset names the other files itself, and may mean only some of an extension, as with `*.component.html`.
  const isByExtension = (file: string): boolean =>
    path.posix.parse(file).name === MADE_UP_NAME || !baseline.isSelectedByGlobs(file);
  const missing = paths.filter((file) => !isNamed(file) && isByExtension(file));
  const extensions = unique(missing.map((file) => path.extname(file)))
    .filter(Boolean)
    .sort();
  const inUsualOrder = [
    ".js",
    ...SCRIPT_EXTENSIONS.filter((extension) => extensions.includes(extension)),
    ...extensions,
  ];
  return [
    ...(extensions.length > 0 ? [globOfExtensions(inUsualOrder)] : []),
    ...missing.filter((file) => path.extname(file) === "").map(literalGlob),
  ];
}
