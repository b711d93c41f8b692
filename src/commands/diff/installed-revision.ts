// A git revision with the packages that it had, for `diff --against --install`.
import fs from "node:fs";
import path from "node:path";
import { findWorkspace, membersOf, type Workspace } from "../../core/project/index.js";
import {
  detectManager,
  disarm,
  Installer,
  MANAGER_SETTINGS,
  ManagerRunner,
  rewrite,
  Scratch,
} from "../../core/scratch/index.js";
import { ancestors, FindRulesError, isFile, isInside, readText, type Context } from "../../core/util/index.js";
import { linkUntracked, requireWorkTree, writeRevision, type Checkout } from "./revision.js";

/** The revision's members, under the paths that they would have in the project. */
function workspaceIn(revision: string, root: string, scratch: Scratch): Workspace {
  const members = membersOf(scratch.twinOf(root)).map((member) => {
    const file = scratch.scrub(member.file);
    return { ...member, file, directory: path.dirname(file) };
  });
  const home = members.find(({ directory }) => directory === root);
  if (!home) throw new FindRulesError(`${revision} has no package.json, so there is nothing to install.`);
  return { root, members, home };
}

/** The way to a private registry is mostly in no revision. */
function copyManagerSettings(root: string, scratch: Scratch): void {
  const files = ancestors(root).flatMap((directory) => MANAGER_SETTINGS.map((name) => path.join(directory, name)));
  for (const file of files.filter((each) => isFile(each) && !isFile(scratch.twinOf(each))))
    rewrite(scratch.twinOf(file), readText(file));
}

/** Both sides load in one process, which can have only one Plug'n'Play loader. */
function askForNodeModules(root: string, scratch: Scratch): void {
  const file = scratch.twinOf(path.join(root, ".yarnrc.yml"));
  const settings = isFile(file) ? readText(file).replace(/^nodeLinker:.*$/mu, "") : "";
  rewrite(file, `${settings}\nnodeLinker: node-modules\n`);
}

export async function checkOutAndInstall(revision: string, context: Context): Promise<Checkout> {
  const workTree = requireWorkTree(context);
  const { root } = findWorkspace(context.cwd);
  if (!isInside(workTree, root))
    throw new FindRulesError(`The packages are installed in ${context.show(root)}, which is outside the repository.`);
  const scratch = new Scratch();
  const checkout = { workTree, root: scratch.twinOf(workTree), remove: () => scratch.close() };
  try {
    writeRevision(revision, checkout);
    fs.mkdirSync(scratch.twinOf(root), { recursive: true });
    const workspace = workspaceIn(revision, root, scratch);
    copyManagerSettings(root, scratch);
    disarm(workspace, scratch, (file) => readText(scratch.twinOf(file)));
    const manager = await detectManager(scratch.twinOf(root));
    if (manager === "yarn") askForNodeModules(root, scratch);
    context.note(`Installing the packages of ${revision} with ${manager}, in a scratch copy.`);
    const runner = await ManagerRunner.of(manager, root, scratch, context);
    await new Installer(workspace, [], runner, scratch, context).installAll(`the packages of ${revision}`);
    // Only now, so that the install cannot write through a link.
    linkUntracked(checkout, false);
    return checkout;
  } catch (error) {
    await scratch.close();
    throw error;
  }
}
