// Decides which eslintrc files are merged into which flat config.
import path from "node:path";
import { ESLINTRC_NAMES } from "../../../core/config/index.js";
import type { Installation, LintCommand } from "../../../core/eslint/index.js";
import { commandsOfEveryScript, lintPlanOf, reachesDirectory } from "../../../core/project/index.js";
import { isInside, isNegated, isText, toArray, uniqueBy, type Context } from "../../../core/util/index.js";
import { filesExtendedBy, isRootConfig, type EslintrcFile } from "./blocks.js";
import { readOldFile, type OldFile } from "./old-file.js";

export const CONFIG_NAME = "eslint.config.mjs";

/** The eslintrc files that become the flat config `target`. */
export interface Cascade {
  target: string;
  /** The files in the order in which they are merged. */
  files: [EslintrcFile, ...EslintrcFile[]];
  /** Set for an additional config of a directory, which a command goes on naming with `--config`. */
  namedConfig?: string;
  /** The directories below `target` that belong to another flat config. */
  otherDirectories: string[];
}

function isFoundByLookup({ file, directory }: EslintrcFile): boolean {
  return path.dirname(file) === directory && [...ESLINTRC_NAMES, "package.json"].includes(path.basename(file));
}

/** `.eslintrc.strict.json` becomes `eslint.strict.config.mjs`, and so does `strict/.eslintrc.json`. */
export function flatNameOf(file: string): string {
  const name = path.parse(file).name.replace(/^\.?eslint(?:rc)?[.-]?/u, "") || path.basename(path.dirname(file));
  return `eslint.${name}.config.mjs`;
}

export function mapPaths(
  { target, files, namedConfig, otherDirectories }: Cascade,
  map: (file: string) => string,
): Cascade {
  const mapFile = ({ file, directory }: EslintrcFile): EslintrcFile => ({ file: map(file), directory: map(directory) });
  const [first, ...later] = files;
  return {
    target: map(target),
    files: [mapFile(first), ...later.map(mapFile)],
    namedConfig: namedConfig && map(namedConfig),
    otherDirectories: otherDirectories.map(map),
  };
}

/**
 * A config's `!` patterns come before the ignores of a flat config that it imports, and so could not undo them. Nx's
 * base config is an exception, since its pattern for all files is dropped.
 */
function undoesInheritedIgnores(file: OldFile): boolean {
  const patternsOf = ({ data }: OldFile): string[] => toArray(data.ignorePatterns).filter(isText);
  const inherited = filesExtendedBy(file).map(readOldFile).flatMap(patternsOf);
  return patternsOf(file).some(isNegated) && inherited.join() !== "**/*";
}

export function cascadesOf(all: readonly EslintrcFile[], eslint: Installation, context: Context): Cascade[] {
  const commandsIn = (directory: string): LintCommand[] =>
    commandsOfEveryScript(lintPlanOf(directory, context)).filter(({ invocation }) => invocation.cwd === directory);
  const sorted = all.toSorted(
    (a, b) => a.directory.length - b.directory.length || Number(isFoundByLookup(b)) - Number(isFoundByLookup(a)),
  );
  // Each directory has one primary config. A config that ESLint finds by itself is preferred.
  const primaries = uniqueBy(sorted, ({ directory }) => directory);
  const isAbove = (outer: EslintrcFile, eslintrc: EslintrcFile): boolean =>
    outer !== eslintrc && isInside(outer.directory, eslintrc.directory);
  const isLintedOnlyFromWithin = ({ directory }: EslintrcFile): boolean => {
    const reaching = commandsOfEveryScript(lintPlanOf(context.cwd, context)).filter(
      ({ invocation }) => isInside(invocation.cwd, directory) && reachesDirectory(invocation, directory),
    );
    return reaching.length > 0 && reaching.every(({ invocation }) => invocation.cwd === directory);
  };
  const standsAlone = (eslintrc: EslintrcFile): boolean => {
    const old = readOldFile(eslintrc.file);
    // Before ESLint 10, a nested flat config is read only by a command that runs in its directory.
    if (old.data.root === true) return eslint.major >= 10 || commandsIn(eslintrc.directory).length > 0;
    // In a monorepo such as Nx's, each project's config extends the one in the workspace root, and can go on doing so.
    return isRootConfig(old, readOldFile) && !undoesInheritedIgnores(old) && isLintedOnlyFromWithin(eslintrc);
  };
  const roots = primaries.filter(
    (eslintrc) => standsAlone(eslintrc) || !primaries.some((other) => isAbove(other, eslintrc)),
  );
  const isMergedInto = (root: EslintrcFile, eslintrc: EslintrcFile): boolean => {
    const nearestRoot = roots.findLast((candidate) => isInside(candidate.directory, eslintrc.directory));
    const isReached = (): boolean =>
      commandsIn(root.directory).some(({ invocation }) => reachesDirectory(invocation, eslintrc.directory));
    return isAbove(root, eslintrc) && (nearestRoot === root || (eslint.major < 10 && isReached()));
  };
  const rootCascades = roots.map((root): Cascade => {
    const merged = primaries.filter((eslintrc) => isMergedInto(root, eslintrc));
    const others = roots.filter((other) => isAbove(root, other) && !merged.includes(other));
    const otherDirectories = others.map(({ directory }) => directory);
    return { target: path.join(root.directory, CONFIG_NAME), files: [root, ...merged], otherDirectories };
  });
  const namedCascades = sorted
    .filter((eslintrc) => !primaries.includes(eslintrc))
    .map((eslintrc): Cascade => {
      const looksUp = commandsIn(eslintrc.directory).some(
        ({ invocation }) => invocation.config === eslintrc.file && invocation.looksUpConfig,
      );
      const base = looksUp
        ? rootCascades.find(({ files }) => files[0].directory === eslintrc.directory && isFoundByLookup(files[0]))
        : undefined;
      return {
        target: path.join(eslintrc.directory, flatNameOf(eslintrc.file)),
        files: base ? [...base.files, eslintrc] : [eslintrc],
        namedConfig: eslintrc.file,
        otherDirectories: [],
      };
    });
  return [...rootCascades, ...namedCascades];
}
