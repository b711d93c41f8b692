import path from "node:path";
import { declarationsOf, findWorkspace, NPM_LOCKFILES, type Workspace } from "../project/index.js";
import { ancestors, FindRulesError, isFile, isInside, someOf, type Context, type Manifest } from "../shared/index.js";
import type { Progress } from "../trial/index.js";
import { latestReleases, newlyUnmet, toBlockers, type Blocker } from "./blockers.js";
import { spell, type Request } from "./requests.js";
import { copyWorkspace } from "./scratch/copy.js";
import { install, membersFor, planInstalls, type InstallRequest } from "./scratch/install.js";
import type { Manager } from "./scratch/managers.js";
import { detectManager, ManagerRunner } from "./scratch/run-manager.js";
import { Scratch } from "./scratch/scratch.js";
import { accepts } from "./side/packages.js";
import { startSide, type RunningSide } from "./side/start.js";
import type { SideAudit, SideInput, SideReport } from "./side/types.js";

export interface TryOptions extends Pick<SideInput, "options" | "lintsFiles"> {
  /** None stands for ESLint and all that the config loads, at their latest. */
  requests: readonly Request[];
  onProgress?: (progress: Progress) => void;
}

export interface TriedUpgrade {
  requests: readonly Request[];
  manager: Manager;
  /** The commands that make this upgrade in the real project. */
  installs: string[];
  blockers: Blocker[];
  before: SideReport;
  after: SideReport;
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

/** An override or a resolution can keep a version, and the manager need not say so. */
function assertInstalled(steps: readonly InstallRequest[], { installed }: SideAudit): void {
  for (const { members, requests } of steps) {
    const there = installed.filter(({ member }) => members.some(({ directory }) => directory === member));
    for (const { name, source, isLocal } of requests) {
      const held = there.find((each) => each.name === name && !isLocal && !accepts(source, each.version));
      if (held)
        throw new FindRulesError(
          `${held.name} is at ${held.version} after the install of ${source}. Change the override or resolution that holds it there.`,
        );
    }
  }
}

function noteCatalogs(steps: readonly InstallRequest[], context: Context): void {
  const names = steps.flatMap(({ members, requests }) =>
    requests.flatMap(({ name = "" }) =>
      members.some((member) => declarationsOf(member).get(name)?.range.startsWith("catalog:")) ? name : [],
    ),
  );
  if (names.length > 0)
    context.note(
      `A catalog has the version of ${someOf([...new Set(names)])}. To keep it there, edit the catalog in place of running the install command.`,
    );
}

async function tryIn(
  scratch: Scratch,
  workspace: Workspace,
  trial: TryOptions,
  context: Context,
): Promise<TriedUpgrade> {
  const { root, members } = workspace;
  const managerName = await detectManager(root);
  const notesBefore = new Set<string>();
  const start = (side: "before" | "after"): RunningSide => {
    const place = (file: string): string => (side === "after" && path.isAbsolute(file) ? scratch.twinOf(file) : file);
    const input = {
      options: { ...trial.options, cwd: place(context.cwd), config: trial.options.config.map(place) },
      members: members.map(({ directory }) => place(directory)),
      lintsFiles: trial.lintsFiles,
      realCwd: context.cwd,
      temporary: scratch.directory,
    };
    return startSide(
      input,
      place(root),
      side === "after" ? scratch.redirect(process.env, root) : process.env,
      scratch,
      {
        onNote(note) {
          if (side === "before") notesBefore.add(note);
          if (side === "before") context.note(note);
          else if (!notesBefore.has(note)) context.note(`After the upgrade: ${note}`);
        },
        onProgress: (progress) => trial.onProgress?.({ ...progress, step: `linting ${side} the upgrade` }),
      },
    );
  };

  // It goes on to lint while the copy is made and installed.
  const before = start("before");
  const today = await before.audit;
  assertSelfContained(workspace, today, context);
  const involved = involvedMembers(workspace, today, context.cwd);
  const requests = trial.requests.length > 0 ? trial.requests : latestOfAll(today, workspace, involved);
  const what = someOf(requests.map((request) => spell(request, context.show)));
  context.note(`Installing ${what} with ${managerName}, in a scratch copy of the project.`);
  const extras = [...today.configFiles, ...requests.filter(({ isLocal }) => isLocal).map(({ source }) => source)];
  const keepsInstalled = managerName === "npm" && !NPM_LOCKFILES.some((name) => isFile(path.join(root, name)));
  await copyWorkspace({ workspace, extras, keepsInstalled }, scratch, context);
  const runner = await ManagerRunner.of(managerName, root, scratch);
  const steps = planInstalls(requests, workspace, involved, runner.manager);
  noteCatalogs(steps, context);
  const installs = await install(steps, workspace, runner, scratch, context);

  const after = start("after");
  const explained = (error: unknown): never => {
    throw error instanceof FindRulesError ? new FindRulesError(`After the upgrade: ${error.message}`) : error;
  };
  const upgraded = await after.audit.catch(explained);
  assertInstalled(steps, upgraded);
  const unmet = newlyUnmet(today, upgraded);
  const [was, is, releases] = await Promise.all([
    before.report,
    after.report.catch(explained),
    latestReleases(unmet, runner),
  ]);
  const blockers = toBlockers(unmet, releases, is);
  return { requests, manager: runner.manager, installs, blockers, before: was, after: is };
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
