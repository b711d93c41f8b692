import path from "node:path";
import type { LintCommand } from "../../eslint/index.js";
import { ancestors, cached, compileGlob, relativePath } from "../../util/index.js";
import { isPickedUpBy, lintPathsFrom } from "./paths.js";
import { expandGlob } from "./shell.js";

const expansions = new WeakMap<LintCommand, Map<string, ReadonlySet<string>>>();

/** The unquoted globs with `**` that the shell expands, each with the paths that ESLint gets in its place. */
function expansionsOf(command: LintCommand): Map<string, ReadonlySet<string>> {
  const { cwd, paths } = command.invocation;
  return cached(expansions, command, () => {
    const globs = command.shellGlobs.filter((glob) => glob.includes("**") && paths.includes(glob));
    const expanded = globs.map((glob) => [glob, expandGlob(glob, cwd)] as const);
    // A glob that matches nothing is handed on as it is.
    const replaced = expanded.filter(([glob, names]) => names.join() !== glob);
    return new Map(replaced.map(([glob, names]) => [glob, new Set(names.map((name) => path.resolve(cwd, name)))]));
  });
}

function reaches(command: LintCommand, file: string): boolean {
  const { invocation } = command;
  const expanded = expansionsOf(command);
  if ([...expanded.values()].some((names) => ancestors(file).some((each) => names.has(each)))) return true;
  const others = invocation.paths.filter((each) => !expanded.has(each));
  if (others.length === 0) return invocation.paths.length === 0;
  const paths = lintPathsFrom(invocation.cwd, { ...invocation, paths: others }) ?? [];
  return isPickedUpBy(paths, "flat", relativePath(invocation.cwd, file), () => true);
}

/** The glob that names a file, if the shell keeps that file from all of the commands. It reads `**` as `*`. */
export function globCutShortFor(
  file: string,
  commands: readonly LintCommand[],
): { command: LintCommand; glob: string } | undefined {
  for (const command of commands) {
    const { cwd } = command.invocation;
    const names = (glob: string): boolean =>
      compileGlob(relativePath(cwd, path.resolve(cwd, glob))).match(relativePath(cwd, file));
    const glob = [...expansionsOf(command).keys()].find(names);
    if (glob !== undefined) return commands.some((each) => reaches(each, file)) ? undefined : { command, glob };
  }
  return undefined;
}
