import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { ancestors, FindRulesError, isFile, once, removeOnExit, runSync } from "../util/index.js";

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
  const { error, status, signal, stdout, stderr } = runSync("git", args, { cwd, env });
  if (error) throw new FindRulesError(`git could not be run: ${error.message}`, { cause: error });
  if (status === 0) return stdout;
  const reason = stderr.trim();
  if (status === 1 && reason === "") return undefined;
  const [first = "", ...output] = reason.replaceAll("\t", "  ").split("\n");
  const ending = `it ended with ${signal ?? `exit code ${status ?? ""}`}`;
  throw Object.assign(new FindRulesError(`git failed: ${first || ending}`), { output });
}

export function initRepository(directory: string): void {
  git(directory, ["init", "--quiet", "--template="]);
}

/** What a command prints with `-z`. */
export function gitEntries(cwd: string, command: string, ...args: string[]): string[] {
  return (git(cwd, [command, "-z", ...args]) ?? "").split("\0").filter(Boolean);
}

const LIST_IGNORED = ["ls-files", "-z", "--others", "--ignored", "--exclude-standard", "--directory"];

/** Before `git init`, git is asked through a repository of our own. */
function listIgnoredWithoutRepository(directory: string): string | undefined {
  if (!isFile(path.join(directory, ".gitignore"))) return undefined;
  const repository = fs.mkdtempSync(path.join(os.tmpdir(), "find-rules-git-"));
  const remove = removeOnExit(repository);
  try {
    git(repository, ["init", "--quiet", "--bare"]);
    return git(directory, LIST_IGNORED, { GIT_DIR: repository, GIT_WORK_TREE: directory });
  } finally {
    remove();
  }
}

/** The outermost files and directories that git ignores below a directory. */
export function gitIgnoredIn(directory: string): Set<string> {
  const inRepository = workTreeOf(directory) && git(directory, LIST_IGNORED);
  // A repository around the project that ignores all of it is not the project's.
  const isOwn = inRepository !== undefined && !inRepository.split("\0").includes("./");
  const listed = isOwn ? inRepository : listIgnoredWithoutRepository(directory);
  const entries = (listed ?? "")
    .split("\0")
    .filter(Boolean)
    .map((entry) => path.resolve(directory, entry));
  // Git also lists a directory that it does not ignore, beside its files, if it ignores each of those.
  const holders = new Set(entries.flatMap((entry) => ancestors(path.dirname(entry))));
  return new Set(entries.filter((entry) => !holders.has(entry)));
}

/** Says whether git ignores a file below a directory. If git fails and there is an `onFailure`, no file is ignored. */
export function gitIgnoresIn(directory: string, onFailure?: (error: unknown) => void): (file: string) => boolean {
  const ignored = once(() => {
    try {
      return gitIgnoredIn(directory);
    } catch (error) {
      if (!onFailure) throw error;
      onFailure(error);
      return new Set<string>();
    }
  });
  return (file) => ancestors(file).some((each) => ignored().has(each));
}

/** What a .gitignore names may be made by a build, before the lint runs. `way` is a path or a glob. */
export function mayBeGenerated(way: string, cwd: string): boolean {
  const names = way.split("/").filter((name) => !/[*?{[(]|^\.*$/u.test(name));
  const lists = ancestors(cwd)
    .map((each) => path.join(each, ".gitignore"))
    .filter(isFile);
  return lists.some((list) =>
    fs
      .readFileSync(list, "utf8")
      .split(/[\s/]+/u)
      .some((name) => names.includes(name)),
  );
}
