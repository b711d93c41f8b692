import fs from "node:fs";
import path from "node:path";
import { cached, editRefusal, groupBy, relativePath, truncateList, type Context } from "../util/index.js";
import { gitEntries, gitIgnoresIn, workTreeOf } from "./git.js";

interface WorkTree {
  /** By path, the letter that `git ls-files -v` gives. `H` is a file that git watches. */
  tags: Map<string, string>;
  changed: Set<string>;
  ignores: (file: string) => boolean;
}

function readWorkTree(root: string): WorkTree {
  const status = gitEntries(
    root,
    "status",
    "--porcelain",
    "--no-renames",
    "--untracked-files=no",
    "--ignore-submodules",
  );
  return {
    tags: new Map(gitEntries(root, "ls-files", "-v").map((entry) => [entry.slice(2), entry.charAt(0)])),
    changed: new Set(status.map((entry) => entry.slice(3))),
    ignores: gitIgnoresIn(root),
  };
}

/** Source files are changed only if git can bring them back. A write goes through a symlink, so its target counts. */
export function assertCommitted(files: readonly string[], context: Context): void {
  const trees = new Map<string, WorkTree>();
  const faultOf = (file: string): string | undefined => {
    const real = fs.realpathSync(file);
    const root = workTreeOf(path.dirname(real));
    if (root === undefined) return "not under version control";
    const tree = cached(trees, root, () => readWorkTree(root));
    const relative = relativePath(root, real);
    const tag = tree.tags.get(relative);
    if (tag === undefined && real !== file) return "a link to a file that git does not track";
    if (tag === undefined) return tree.ignores(real) ? "ignored by git" : "uncommitted";
    if (tag !== "H") return "marked skip-worktree or assume-unchanged";
    return tree.changed.has(relative) ? "uncommitted changes" : undefined;
  };
  const faults = [...groupBy(files, faultOf)].flatMap(([fault, alike]) =>
    fault === undefined ? [] : `${truncateList(alike.map(context.show))} (${fault})`,
  );
  if (faults.length === 0) return;
  throw editRefusal(`Git could not bring back these files: ${faults.join("; ")}.`, {
    advice: "Commit them, or pass --force.",
  });
}
