import path from "node:path";
import type { Format, Invocation, OpenedConfig } from "../../eslint/index.js";
import { cached, compileGlob, isInside, kindOf, literalGlob, relativePath } from "../../util/index.js";

/** One path argument of the lint script, as a glob from the script's directory. */
export interface LintPath {
  glob: string;
  /** The way from there to a config's directory. */
  prefix?: string;
  isDirectory: boolean;
}

const lintPaths = new WeakMap<Invocation, LintPath[]>();

function lintPathsOf(invocation: Invocation): LintPath[] {
  return cached(lintPaths, invocation, () =>
    invocation.paths.map((argument) => {
      const absolute = path.resolve(invocation.cwd, argument);
      const relative = relativePath(invocation.cwd, absolute);
      const kind = kindOf(absolute);
      if (kind === "directory")
        return { glob: relative === "" ? "**" : `${literalGlob(relative)}/**`, isDirectory: true };
      return { glob: kind ? literalGlob(relative) : relative, isDirectory: false };
    }),
  );
}

/** Whether the lint script's paths can hold a file in or below a directory. */
export function reachesDirectory(invocation: Invocation | undefined, directory: string): boolean {
  if (!invocation?.paths.length || isInside(directory, invocation.cwd)) return true;
  const relative = relativePath(invocation.cwd, directory);
  return lintPathsOf(invocation).some(({ glob }) => compileGlob(glob).match(relative, true));
}

/** Whether the project's lint script picks up a file that is not ignored. */
export function isPickedUp(config: Pick<OpenedConfig, "source" | "format" | "claims">, file: string): boolean {
  const { invocation } = config.source;
  if (!invocation?.paths.length) return config.claims(file);
  return isPickedUpBy(lintPathsOf(invocation), config.format, relativePath(invocation.cwd, file), () =>
    config.claims(file),
  );
}

export function isPickedUpBy(
  paths: readonly LintPath[],
  format: Format,
  file: string,
  isClaimed: () => boolean,
): boolean {
  const holding = paths.filter(({ glob, prefix = "" }) => compileGlob(glob).match(path.posix.join(prefix, file)));
  // Under eslintrc, a file that is named, or that a glob matches, is linted whatever its extension.
  if (format === "eslintrc" && holding.some(({ isDirectory }) => !isDirectory)) return true;
  return holding.length > 0 && isClaimed();
}

/** The lint script's paths, for files that are given from `directory`; `undefined` if it lints all. */
export function lintPathsFrom(directory: string, invocation: Invocation | undefined): LintPath[] | undefined {
  if (!invocation?.paths.length) return undefined;
  const prefix = relativePath(invocation.cwd, directory);
  // From a config above the script, the globs start further down.
  if (!isInside(invocation.cwd, directory)) {
    const below = literalGlob(relativePath(directory, invocation.cwd));
    return lintPathsOf(invocation).map((each) => ({ ...each, glob: `${below}/${each.glob}` }));
  }
  return lintPathsOf(invocation).map((each) => (prefix === "" ? each : { ...each, prefix }));
}
