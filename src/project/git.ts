import fs from "node:fs";
import path from "node:path";
import { ancestors, FindRulesError, library, once } from "../shared/index.js";

/** The work tree that holds a directory: that of a submodule, if it is in one. */
export function workTreeOf(directory: string): string | undefined {
  return ancestors(directory).find((each) => fs.existsSync(path.join(each, ".git")));
}

/**
 * Runs git on the work tree in `cwd`, also from a hook, whose variables name another. It takes no lock.
 * `undefined` if git answers "no", by exit code 1 and without a word. Any other failure throws, with git's reason.
 */
export function git(cwd: string, args: readonly string[], variables: NodeJS.ProcessEnv = {}): string | undefined {
  const env = {
    ...process.env,
    GIT_DIR: undefined,
    GIT_WORK_TREE: undefined,
    GIT_INDEX_FILE: undefined,
    GIT_OPTIONAL_LOCKS: "0",
    ...variables,
  };
  const { spawnSync } = library("node:child_process");
  const { error, status, signal, stdout, stderr } = spawnSync("git", args, {
    cwd,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 31,
  });
  if (error) throw new FindRulesError(`git could not be run: ${error.message}`, { cause: error });
  if (status === 0) return stdout;
  const reason = stderr.trim();
  if (status === 1 && reason === "") return undefined;
  const [first = "", ...output] = reason.replaceAll("\t", "  ").split("\n");
  const ending = `it ended with ${signal ?? `exit code ${status ?? ""}`}`;
  throw Object.assign(new FindRulesError(`git failed: ${first || ending}`), { output });
}

/** What a command prints with `-z`. */
export function gitEntries(cwd: string, command: string, ...args: string[]): string[] {
  return (git(cwd, [command, "-z", ...args]) ?? "").split("\0").filter(Boolean);
}

/** Says whether git ignores a file below a directory. Outside a work tree it ignores none. */
export function gitIgnoresIn(directory: string): (file: string) => boolean {
  const list = (): string[] =>
    gitEntries(directory, "ls-files", "--others", "--ignored", "--exclude-standard", "--directory");
  const ignored = once(
    () => new Set((workTreeOf(directory) ? list() : []).map((entry) => path.resolve(directory, entry))),
  );
  return (file) => ancestors(file).some((each) => ignored().has(each));
}
