import path from "node:path";
import type { FileChange } from "../../core/edit/index.js";
import { declarationsOf, FIELDS, findWorkspace, NPM_LOCKFILES, type Workspace } from "../../core/project/index.js";
import {
  copyWorkspace,
  detectManager,
  Installer,
  ManagerRunner,
  membersFor,
  Scratch,
  spell,
  type Manager,
  type Request,
} from "../../core/scratch/index.js";
import {
  ancestors,
  dig,
  FindRulesError,
  isFile,
  isInside,
  truncateList,
  type Context,
  type Manifest,
} from "../../core/util/index.js";
import { latestReleases, newlyUnmet, toBlockers, type Blocker } from "./blockers.js";
import { assertCopyWorks, assertRequestsAreBuilt } from "./control.js";
import { GitGuard } from "./git-guard.js";
import { repairCopy, type Repaired } from "./repair/rounds.js";
import type { SideAudit, SideReport } from "./side/types.js";
import { Sides, type SideOptions } from "./sides.js";

export interface TryOptions extends SideOptions {
  /** None stands for ESLint and all that the config loads, at their latest. */
  requests: readonly Request[];
  makesEdits: boolean;
  /** The edits will be written without `--force`. */
  usesGitGuard: boolean;
}

export interface TriedUpgrade {
  requests: readonly Request[];
  manager: Manager;
  /** The commands that make this upgrade in the real project. */
  installs: string[];
  blockers: Blocker[];
  before: SideReport;
  after: SideReport;
  /** Unless there was nothing to repair, or the files were not linted. */
  repaired?: Repaired;
  /** With `makesEdits`: all that is to change in the project, and the command that installs it then. */
  edits?: { changes: FileChange[]; install: string };
}

/** A range or a tag, and not a path, URL or alias, for which the registry's package of that name is another. */
const FROM_REGISTRY = /^(?:catalog:.*|[^:/]*)$/u;

/** The members that bear on the lint in `cwd`: those above and below it, and those that its config loads. */
function involvedMembers({ members }: Workspace, { loaded, configFiles }: SideAudit, cwd: string): Manifest[] {
  return members.filter(
    ({ directory, data }) =>
      isInside(cwd, directory) ||
      [cwd, ...configFiles].some((file) => isInside(directory, file)) ||
      loaded.some((name) => name === data.name),
  );
}

function latestOfAll(
  { loaded, loadFailure }: SideAudit,
  workspace: Workspace,
  involved: readonly Manifest[],
): Request[] {
  if (loadFailure !== null) throw new FindRulesError(`${loadFailure} Mend that, or name the packages to upgrade.`);
  const requests = loaded
    .map((name) => ({ name, source: "latest", isLocal: false }))
    .filter((request) => !workspace.members.some(({ data }) => data.name === request.name))
    .filter((request) =>
      membersFor(request, workspace, involved).every((member) =>
        FROM_REGISTRY.test(declarationsOf(member).get(request.name)?.range ?? ":"),
      ),
    );
  if (requests.length === 0)
    throw new FindRulesError("No package.json here declares ESLint or what the config loads. Name the packages.");
  return requests;
}

/** The copy gets one workspace's packages. Without one from further up, the config would seem to break. */
function assertSelfContained({ root }: Workspace, { loaded }: SideAudit, context: Context): void {
  for (const name of loaded) {
    const holder = ancestors(context.cwd).find((each) => isFile(path.join(each, "node_modules", name, "package.json")));
    if (holder !== undefined && !isInside(root, holder))
      throw new FindRulesError(
        `${name} is installed in ${context.show(holder)}, and this package is not in a workspace with that. Run upgrade there.`,
      );
  }
}

function noteTwoFields(requests: readonly Request[], involved: readonly Manifest[], context: Context): void {
  const isTwice = (name: string): boolean =>
    involved.some(({ data }) => FIELDS.filter((field) => dig(data, field, name) !== undefined).length > 1);
  const names = requests.flatMap(({ name = "" }) => (isTwice(name) ? name : []));
  if (names.length > 0)
    context.note(
      `package.json has ${truncateList(names)} in two fields. The install command keeps one, and --write keeps both.`,
    );
}

async function tryIn(
  scratch: Scratch,
  workspace: Workspace,
  trial: TryOptions,
  context: Context,
): Promise<TriedUpgrade> {
  const { root } = workspace;
  const managerName = await detectManager(root);
  const sides = new Sides(workspace, trial, context);
  // It goes on to lint while the copy is made and installed.
  const before = sides.today(scratch);
  const today = await before.audit;
  assertSelfContained(workspace, today, context);
  const involved = involvedMembers(workspace, today, context.cwd);
  const requests = trial.requests.length > 0 ? trial.requests : latestOfAll(today, workspace, involved);
  for (const file of today.configFiles) context.onRead?.(file);
  const gitGuard = new GitGuard(workspace, managerName, context);
  if (trial.usesGitGuard) gitGuard.assertPackageFilesCommitted(requests, involved, today.installed);
  const what = truncateList(requests.map((request) => spell(request, context.show)));
  context.note(`Installing ${what} with ${managerName}, in a scratch copy of the project.`);
  noteTwoFields(requests, involved, context);
  const extras = [...today.configFiles, ...requests.filter(({ isLocal }) => isLocal).map(({ source }) => source)];
  const skipped = today.unneeded.filter((directory) => !extras.some((file) => isInside(directory, file)));
  if (skipped.length > 0)
    context.note(`Not copied, since git and ESLint ignore it: ${truncateList(skipped.map(context.show))}.`);
  const keepsInstalled = managerName === "npm" && !NPM_LOCKFILES.some((name) => isFile(path.join(root, name)));
  const plan = { workspace, extras, skipped, keepsInstalled };
  const originals = await copyWorkspace(plan, scratch, context);
  const runner = await ManagerRunner.of(managerName, root, scratch, context);
  const installer = new Installer(workspace, involved, runner, scratch, context);
  const installs = await installer.add(requests);

  const after = sides.inCopy(scratch, "linting after the upgrade", "After the upgrade");
  const explained = (error: unknown): never => {
    throw error instanceof FindRulesError ? new FindRulesError(`After the upgrade: ${error.message}`) : error;
  };
  const upgraded = await after.audit.catch(explained);
  await installer.assertInstalled(upgraded.installed);
  const unmet = newlyUnmet(today, upgraded);
  const [was, is, releases] = await Promise.all([
    before.report,
    after.report.catch(explained),
    latestReleases(unmet, runner),
  ]);
  assertRequestsAreBuilt(requests, is, runner.manager, scratch);
  await assertCopyWorks(plan, sides, was, is, context);
  const blockers = toBlockers(unmet, releases, is);
  // An install that had to be forced would have to be for ever.
  const needsRepairs =
    trial.lintsFiles && (is.outcome.verdict === "fails" || (trial.makesEdits && installer.hasOverridden));
  const repaired = needsRepairs
    ? await repairCopy({ today: was, after: is, requests, unmet, installer, sides, scratch }, context).catch(explained)
    : undefined;
  const tried = { requests, manager: runner.manager, installs, blockers, before: was, after: is, repaired };
  if (!trial.makesEdits) return tried;
  installer.adopt((repaired?.report ?? is).installed);
  const install = await installer.finish();
  const changes = installer.edits.changes().map((change) => ({
    ...change,
    isSource: !today.configFiles.includes(change.file),
    mustBeCommitted: trial.usesGitGuard && gitGuard.mustBeCommitted(change),
    isStale: originals.hasChanged(change.file),
  }));
  return { ...tried, edits: { install, changes } };
}

/** Makes the upgrade in a scratch copy, and examines both the copy and the project. */
export async function tryUpgrade(options: TryOptions, context: Context): Promise<TriedUpgrade> {
  const workspace = findWorkspace(context.cwd);
  const scratch = new Scratch();
  try {
    return await tryIn(scratch, workspace, options, context);
  } finally {
    await scratch.close();
  }
}
