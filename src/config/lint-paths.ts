import path from "node:path";
import type { Invocation, OpenedConfig } from "../eslint/index.js";
import { cached, isInside, kindOf, relativePath } from "../shared/index.js";
import { compileGlob, literalGlob } from "./scopes/globs.js";

/** One path argument of the lint script, as a glob from the script's directory. */
interface LintPath {
  glob: string;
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
  const relative = relativePath(invocation.cwd, file);
  const holding = lintPathsOf(invocation).filter(({ glob }) => compileGlob(glob).match(relative));
  // Under eslintrc, a file that is named, or that a glob matches, is linted whatever its extension.
  if (config.format === "eslintrc" && holding.some(({ isDirectory }) => !isDirectory)) return true;
  return holding.length > 0 && config.claims(file);
}
