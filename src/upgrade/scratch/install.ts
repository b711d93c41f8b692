import path from "node:path";
import { declarationsOf, type Workspace } from "../../project/index.js";
import {
  FindRulesError,
  groupBy,
  isInside,
  library,
  relativePath,
  someOf,
  textOrNull,
  type Context,
  type Manifest,
} from "../../shared/index.js";
import { spell, type Request } from "../requests.js";
import type { Manager, Target } from "./managers.js";
import { causeOfFailure, type ManagerRunner } from "./run-manager.js";
import type { Scratch } from "./scratch.js";

/** What one command adds, and to which members. */
export interface InstallRequest {
  members: Manifest[];
  requests: Request[];
  isDev: boolean;
}

export function asCommandLine(words: readonly string[]): string {
  return words.map((word) => (/^[\w@/:.=+,-]+$/u.test(word) ? word : library("shell-quote").quote([word]))).join(" ");
}

/** A package goes to the members that declare it, and a new one to the nearest that declares ESLint. */
export function membersFor({ name }: Request, { members, home }: Workspace, involved: readonly Manifest[]): Manifest[] {
  const declaring = (among: readonly Manifest[], wanted: string | undefined): Manifest[] =>
    among.filter((member) => wanted !== undefined && declarationsOf(member).has(wanted));
  const above = members.filter(({ directory }) => isInside(directory, home.directory));
  const choices = [declaring(involved, name), declaring(members, name), declaring(above, "eslint").slice(-1)];
  return choices.find(({ length }) => length > 0) ?? [home];
}

export function planInstalls(
  requests: readonly Request[],
  workspace: Workspace,
  involved: readonly Manifest[],
  { addsToMany }: Manager,
): InstallRequest[] {
  const additions = requests.flatMap((request) =>
    membersFor(request, workspace, involved).map((member) => {
      const field = declarationsOf(member).get(request.name ?? "")?.field ?? "devDependencies";
      return { request, member, isDev: field === "devDependencies" };
    }),
  );
  const ofMembers = [...groupBy(additions, ({ member, isDev }) => `${isDev} ${member.file}`).values()].flatMap(
    (alike) =>
      alike.slice(0, 1).map(({ member, isDev }) => ({ member, isDev, requests: alike.map(({ request }) => request) })),
  );
  const joined = groupBy(ofMembers, (step) =>
    addsToMany && step.member.directory !== workspace.root ? JSON.stringify([step.isDev, step.requests]) : step,
  );
  return [...joined.values()].flatMap((alike) =>
    alike.slice(0, 1).map((step) => ({ ...step, members: alike.map(({ member }) => member) })),
  );
}

function pathFrom(cwd: string, file: string): string {
  const relative = relativePath(cwd, file);
  return /^\.\.(?:\/|$)/u.test(relative) || path.isAbsolute(relative) ? relative : `./${relative}`;
}

function toTarget({ directory, data }: Manifest, { root, members, home }: Workspace, cwd: string): Target {
  return {
    path: pathFrom(cwd, directory),
    name: textOrNull(data.name) ?? undefined,
    isHome: directory === home.directory,
    isRoot: directory === root && (members.length > 1 || data.workspaces !== undefined),
  };
}

/**
 * Runs the steps in the copy, and returns them as commands for the real project. Each is first run as the project's
 * settings have it, so that a command has a flag such as `--force` only if it needs it.
 */
export async function install(
  steps: readonly InstallRequest[],
  workspace: Workspace,
  runner: ManagerRunner,
  scratch: Scratch,
  { cwd }: Context,
): Promise<string[]> {
  const { manager } = runner;
  const commands: string[] = [];
  for (const { members, requests, isDev } of steps) {
    const targets = members.map((member) => toTarget(member, workspace, cwd));
    // Managers disagree on where a relative path starts, unless it is added to the package in `cwd`.
    const isHere = members.every(({ directory }) => directory === cwd);
    const flags: string[] = [];
    const words = (absolute: (file: string) => string): string[] => [
      ...manager.add(targets, isDev),
      ...flags,
      ...requests.map((request) => spell(request, (file) => (isHere ? pathFrom(cwd, file) : absolute(file)))),
    ];
    for (;;) {
      const ran = await runner.run([...words((file) => scratch.twinOf(file)), ...manager.trialFlags], cwd);
      if (ran.isOk) break;
      const override = manager.overrides.find(({ refusal, flag }) => refusal.test(ran.output) && !flags.includes(flag));
      if (!override) {
        const what = someOf(requests.map((request) => spell(request, (file) => pathFrom(cwd, file))));
        throw new FindRulesError(`${manager.program} could not install ${what}: ${causeOfFailure(ran)}`);
      }
      flags.push(override.flag);
    }
    commands.push(asCommandLine([manager.program, ...words((file) => file)]));
  }
  return commands;
}
