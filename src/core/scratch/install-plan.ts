import path from "node:path";
import { declarationsOf, type Workspace } from "../project/index.js";
import { dig, groupBy, isInside, relativePath, textOrNull, type Manifest } from "../util/index.js";
import type { Manager, Target } from "./managers.js";
import type { Request } from "./requests.js";

/** What one command adds, and to which members. */
export interface InstallRequest {
  members: Manifest[];
  requests: Request[];
  isDev: boolean;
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
  wanted: readonly { request: Request; member: Manifest }[],
  workspace: Workspace,
  { addsToMany }: Manager,
): InstallRequest[] {
  const additions = wanted.map(({ request, member }) => {
    const isDev =
      dig(member.data.devDependencies, request.name ?? "") !== undefined ||
      !declarationsOf(member).has(request.name ?? "");
    return { request, member, isDev };
  });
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

export function pathFrom(cwd: string, file: string): string {
  const relative = relativePath(cwd, file);
  return /^\.\.(?:\/|$)/u.test(relative) || path.isAbsolute(relative) ? relative : `./${relative}`;
}

export function toTarget({ directory, data }: Manifest, { root, members, home }: Workspace, cwd: string): Target {
  return {
    path: pathFrom(cwd, directory),
    name: textOrNull(data.name) ?? undefined,
    isHome: directory === home.directory,
    isRoot: directory === root && (members.length > 1 || data.workspaces !== undefined),
  };
}
