import fs from "node:fs";
import path from "node:path";
import { ancestors, library } from "../shared/index.js";

/** The work tree that holds a directory: that of a submodule, if it is in one. */
export function workTreeOf(directory: string): string | undefined {
  return ancestors(directory).find((each) => fs.existsSync(path.join(each, ".git")));
}

/** Runs git on the work tree in `cwd`, also from a hook, whose variables name another. It takes no lock. */
export function git(cwd: string, args: readonly string[], variables: NodeJS.ProcessEnv = {}): Buffer {
  const env = {
    ...process.env,
    GIT_DIR: undefined,
    GIT_WORK_TREE: undefined,
    GIT_INDEX_FILE: undefined,
    GIT_OPTIONAL_LOCKS: "0",
    ...variables,
  };
  return library("node:child_process").execFileSync("git", args, {
    cwd,
    env,
    stdio: "pipe",
    maxBuffer: 2 ** 31,
  });
}
