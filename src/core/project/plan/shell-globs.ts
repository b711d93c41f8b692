// Finds files that a script misses because a glob is not quoted. In `eslint src/**/*.js` the shell expands the glob
// before ESLint sees it, and reads `**` as `*`. So `src/a/b.js` is linted, but `src/a/b/c.js` is not.
import path from "node:path";
import type { LintCommand } from "../../eslint/index.js";
import { ancestors, cached, compileGlob, relativePath } from "../../util/index.js";
import { isPickedUpBy, lintPathsFrom } from "./paths.js";
import { expandGlob } from "./shell.js";

const expansions = new WeakMap<LintCommand, Map<string, ReadonlySet<string>>>();

/** The unquoted globs with `**` that the shell expands, each with the absolute paths that ESLint gets instead. */
function expansionsOf(command: LintCommand): Map<string, ReadonlySet<string>> {
  const { cwd, paths } = command.invocation;
  return cached(expansions, command, () => {
    const globs = command.shellGlobs.filter((glob) => glob.includes("**") && paths.includes(glob));
    const expanded = globs.map((glob) => [glob, expandGlob(glob, cwd)] as const);
    // The shell passes a glob that matches nothing to ESLint unchanged.
    const replaced = expanded.filter(([glob, names]) => names.join() !== glob);
    return new Map(replaced.map(([glob, names]) => [glob, new Set(names.map((name) => path.resolve(cwd, name)))]));
  });
}

/** Whether a command's paths cover a file after the shell has expanded them. */
function reachesFile(command: LintCommand, file: string): boolean {
  const { invocation } = command;
  const expanded = expansionsOf(command);
  if ([...expanded.values()].some((matches) => ancestors(file).some((ancestor) => matches.has(ancestor)))) return true;
  const unexpanded = invocation.paths.filter((argument) => !expanded.has(argument));
  if (unexpanded.length === 0) return invocation.paths.length === 0;
  const paths = lintPathsFrom(invocation.cwd, { ...invocation, paths: unexpanded }) ?? [];
  return isPickedUpBy(paths, "flat", relativePath(invocation.cwd, file), () => true);
}

/** The unquoted glob that is meant to match a file, if after the shell's expansion no command lints the file. */
export function findMisexpandedGlob(
  file: string,
  commands: readonly LintCommand[],
): { command: LintCommand; glob: string } | undefined {
  for (const command of commands) {
    const { cwd } = command.invocation;
    const matchesFile = (glob: string): boolean =>
      compileGlob(relativePath(cwd, path.resolve(cwd, glob))).match(relativePath(cwd, file));
    const glob = [...expansionsOf(command).keys()].find(matchesFile);
    if (glob !== undefined) return commands.some((other) => reachesFile(other, file)) ? undefined : { command, glob };
  }
  return undefined;
}
