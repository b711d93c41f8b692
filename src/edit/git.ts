import path from "node:path";
import { FindRulesError, library, someOf, type Context } from "../shared/index.js";

function gitPaths(cwd: string, ...args: string[]): Set<string> {
  const output = library("node:child_process").execFileSync("git", [...args, "-z"], {
    cwd,
    encoding: "utf8",
    stdio: ["ignore", "pipe", "ignore"],
    maxBuffer: 2 ** 30,
  });
  return new Set(output.split("\0").map((file) => path.join(cwd, file)));
}

/** Fixes may only replace what version control can bring back. */
export function assertCommitted(files: readonly string[], directory: string, context: Context): void {
  if (files.length === 0) return;
  let tracked: Set<string>;
  let changed: Set<string>;
  try {
    tracked = gitPaths(directory, "ls-files");
    changed = gitPaths(directory, "diff", "HEAD", "--name-only", "--relative");
  } catch {
    throw new FindRulesError(
      "The files to fix are not under version control, so the fixes could not be undone. Commit them to git, or pass --force.",
    );
  }
  const unsafe = files.filter((file) => !tracked.has(file) || changed.has(file)).map(context.show);
  if (unsafe.length > 0)
    throw new FindRulesError(
      `Files to fix have uncommitted changes: ${someOf(unsafe)}. Commit or stash them, or pass --force.`,
    );
}
