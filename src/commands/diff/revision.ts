import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { git, gitEntries, workTreeOf } from "../../core/project/index.js";
import {
  FindRulesError,
  installedPackageOf,
  isFile,
  isInside,
  kindOf,
  relativePath,
  removeOnExit,
  truncateList,
  unlessThrown,
  type Context,
} from "../../core/util/index.js";

/** The files of a git revision in a temporary directory. */
export interface Checkout {
  /** The working tree's root, and what stands for it. */
  workTree: string;
  root: string;
  remove: () => void | Promise<void>;
}

const LOCKFILE = /(?:^|\/)(?:package-lock\.json|npm-shrinkwrap\.json|pnpm-lock\.yaml|yarn\.lock|bun\.lockb?)$/u;

/** A larger ignored file is a database or an archive, which no config reads. */
const MOST_COPIED_BYTES = 20_000_000;
const INSTALLED = /^(?:node_modules|\.pnp\..*)$/u;

function commitOf(revision: string, workTree: string): string {
  const ask = (...args: string[]): string | undefined => git(workTree, ["rev-parse", ...args])?.trim();
  // In two steps, since `:/text` takes all that follows for its text. `^HEAD` gives an id with a `^` before it.
  const id = revision.startsWith("-") ? undefined : ask("--verify", "--quiet", revision);
  const commit = id && /^[\da-f]+$/u.test(id) && ask("--verify", "--quiet", `${id}^{commit}`);
  if (commit) return commit;
  if (ask("--is-shallow-repository") !== "true") throw new FindRulesError(`git knows no revision "${revision}".`);
  throw new FindRulesError(
    `The revision "${revision}" is not in this shallow clone. Fetch it first: git fetch --unshallow, or fetch-depth: 0 for actions/checkout.`,
  );
}

/** On Windows a symlink needs privileges. A junction does not, and a file is copied. */
function link(target: string, at: string): void {
  if (fs.lstatSync(at, { throwIfNoEntry: false }) || kindOf(path.dirname(at)) !== "directory") return;
  if (kindOf(target) === "directory") fs.symlinkSync(target, at, "junction");
  else if (isFile(target) && fs.statSync(target).size <= MOST_COPIED_BYTES)
    unlessThrown(() => fs.copyFileSync(target, at, fs.constants.COPYFILE_FICLONE));
}

/** Links each package. One of the workspace's own is linked to its old self, since a config may import it. */
function linkPackages(modules: string, checkout: Checkout): void {
  const { workTree, root } = checkout;
  const twinOf = (file: string): string => path.join(root, path.relative(workTree, file));
  fs.mkdirSync(twinOf(modules), { recursive: true });
  for (const name of fs.readdirSync(modules)) {
    const entry = path.join(modules, name);
    const real = unlessThrown(() => fs.realpathSync(entry)) ?? entry;
    const isOwn =
      isInside(workTree, real) &&
      installedPackageOf(path.relative(workTree, real)) === null &&
      isFile(path.join(twinOf(real), "package.json"));
    if (name.startsWith("@") && kindOf(entry) === "directory") linkPackages(entry, checkout);
    else link(isOwn ? twinOf(real) : entry, twinOf(entry));
  }
}

/** What no revision holds, and a config may need: packages, generated files and submodules. */
export function linkUntracked(checkout: Checkout, withPackages: boolean): void {
  const { workTree, root } = checkout;
  const ignored = gitEntries(workTree, "ls-files", "--others", "--ignored", "--exclude-standard", "--directory");
  const others = gitEntries(workTree, "ls-files", "--others", "--exclude-standard", "--directory");
  for (const entry of [...ignored, ...others.filter((each) => /(?:^|\/)node_modules\/?$/u.test(each))]) {
    const file = path.resolve(workTree, entry);
    const twin = path.resolve(root, entry);
    if (!withPackages && INSTALLED.test(path.basename(file))) continue;
    if (path.basename(file) !== "node_modules") link(file, twin);
    else if (kindOf(path.dirname(twin)) === "directory" && kindOf(file) === "directory") linkPackages(file, checkout);
  }
  for (const entry of gitEntries(workTree, "ls-files", "--stage").filter((each) => each.startsWith("160000 "))) {
    const submodule = entry.slice(entry.indexOf("\t") + 1);
    unlessThrown(() => fs.rmdirSync(path.join(root, submodule)));
    link(path.join(workTree, submodule), path.join(root, submodule));
  }
  const above = path.join(path.dirname(workTree), "node_modules");
  if (withPackages && kindOf(above) === "directory") link(above, path.join(path.dirname(root), "node_modules"));
}

/** Under Plug'n'Play only a file within the project can import its packages, and .git is no part of the tree. */
function parentOfCheckout(workTree: string): string {
  const inGit = path.join(workTree, ".git");
  return process.versions.pnp !== undefined && kindOf(inGit) === "directory" ? inGit : os.tmpdir();
}

export function requireWorkTree({ cwd }: Context): string {
  const workTree = workTreeOf(cwd);
  if (workTree === undefined)
    throw new FindRulesError("--against needs a git repository, and this directory is in none.");
  return workTree;
}

/** Touches neither the working tree nor the index. */
export function writeRevision(revision: string, { workTree, root }: Checkout): void {
  const commit = commitOf(revision, workTree);
  fs.mkdirSync(root, { recursive: true });
  const index = { GIT_INDEX_FILE: `${root}.index` };
  git(workTree, ["-c", "core.splitIndex=false", "read-tree", "--no-sparse-checkout", commit], index);
  // Git LFS would download every large file of the revision.
  git(workTree, ["checkout-index", "--all", `--prefix=${root}/`], { ...index, GIT_LFS_SKIP_SMUDGE: "1" });
}

/** A checkout whose files find today's packages. */
export function checkOut(revision: string, context: Context): Checkout {
  const workTree = requireWorkTree(context);
  const folder = fs.realpathSync(fs.mkdtempSync(path.join(parentOfCheckout(workTree), "find-rules-")));
  const checkout = { workTree, root: path.join(folder, path.basename(workTree)), remove: removeOnExit(folder) };
  try {
    writeRevision(revision, checkout);
    linkUntracked(checkout, true);

    const lockfiles = gitEntries(workTree, "ls-files").filter(
      (file) => LOCKFILE.test(file) && isInside(path.join(workTree, path.dirname(file)), context.cwd),
    );
    const read = (root: string, file: string): string | undefined =>
      unlessThrown(() => fs.readFileSync(path.join(root, file), "latin1"));
    const changed = lockfiles.filter((file) => read(workTree, file) !== read(checkout.root, file));
    if (changed.length > 0)
      context.note(
        `${truncateList(changed.map((file) => relativePath(context.cwd, path.join(workTree, file))))} differs from ${revision}. Both sides use today's packages, so what an upgrade changed does not show. Add --install for that.`,
      );
    return checkout;
  } catch (error) {
    checkout.remove();
    throw error;
  }
}

/** Puts today's text of some files into the checkout, so that both sides lint the same code. */
export function copyInto({ workTree, root }: Checkout, files: readonly string[]): void {
  for (const file of files) {
    const twin = path.join(root, path.relative(workTree, file));
    fs.mkdirSync(path.dirname(twin), { recursive: true });
    // A link on the way leads back into the working tree, where the file is today's already.
    if (!isInside(root, fs.realpathSync(path.dirname(twin)))) continue;
    fs.rmSync(twin, { force: true });
    fs.copyFileSync(file, twin);
  }
}
