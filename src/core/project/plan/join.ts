import os from "node:os";
import path from "node:path";
import type { ConfigSource, Invocation, LintCommand } from "../../eslint/index.js";
import { ancestors, isInside, kindOf, relativePath, unique } from "../../util/index.js";

/** The paths of a command, from `cwd`. With `spellsExtensions`, its `--ext` becomes part of them. */
function pathsFrom(cwd: string, { cwd: own, paths, extensions }: Invocation, spellsExtensions: boolean): string[] {
  return (paths.length > 0 ? paths : ["."]).flatMap((each) => {
    const moved = own === cwd ? each : relativePath(cwd, path.resolve(own, each)) || ".";
    const hasExtensions = spellsExtensions && extensions.length > 0 && kindOf(path.resolve(own, each)) === "directory";
    return hasExtensions ? extensions.map((extension) => path.posix.join(moved, `**/*${extension}`)) : moved;
  });
}

/**
 * One invocation that reaches all that the commands of one config reach. What only some of them ignore is not ignored.
 * A command without paths reaches all of the config if it runs at or above one of `tops`.
 */
function join([first, ...rest]: [Invocation, ...Invocation[]], isFlat: boolean, tops: readonly string[]): Invocation {
  const all = [first, ...rest];
  const agree = (key: keyof Invocation): boolean => rest.every((each) => String(each[key]) === String(first[key]));
  const cwd = ancestors(first.cwd).find((each) => rest.every((other) => isInside(each, other.cwd))) ?? first.cwd;
  const isWhole = (each: Invocation): boolean => each.paths.length === 0 && tops.some((top) => isInside(each.cwd, top));
  // Under eslintrc a glob adds files to those of `.`, and `--ext` takes some away.
  const spellsExtensions = !isFlat && !agree("extensions");
  const reachesAll = isFlat ? all.some(isWhole) : all.every(isWhole) && !spellsExtensions;
  return {
    ...first,
    cwd,
    paths: reachesAll ? [] : unique(all.flatMap((each) => pathsFrom(cwd, each, spellsExtensions))),
    extensions: spellsExtensions ? [] : unique(all.flatMap(({ extensions }) => extensions)),
    ignores: all.every(({ ignores }) => ignores),
    ignorePath: agree("ignorePath") ? first.ignorePath : os.devNull,
    ignorePatterns: agree("cwd") && agree("ignorePatterns") ? first.ignorePatterns : [],
    rulesDirectories: unique(all.flatMap(({ rulesDirectories }) => rulesDirectories)),
  };
}

/** A config as these commands run it. `asked` is the directory that is audited. */
export function withCommands(
  source: ConfigSource,
  commands: readonly LintCommand[],
  asked = source.directory,
): ConfigSource {
  const [first, ...rest] = commands.map(({ invocation }) => invocation);
  if (!first) return source;
  const invocation = join([first, ...rest], source.format === "flat", [source.directory, asked]);
  return { ...source, invocation, commands: [...commands] };
}
