// Finds the packages that an upgrade needs in addition to those that the user named.
import path from "node:path";
import {
  findOldestCompatibleMajor,
  resolveVersion,
  type InstalledDependency,
  type ManagerRunner,
  type PackageRequest,
  type UnmetRange,
} from "../../../core/scratch/index.js";
import { groupBy, uniqueBy, type Context } from "../../../core/util/index.js";
import { versionsOf } from "../migration/differences.js";
import type { SideReport } from "../side/types.js";
import type { NeededPackage, UpgradeRepair } from "./types.js";

export interface ExtraPackage extends PackageRequest {
  name: string;
  /** A phrase that follows the package's name and version in the repair's message. */
  reason: string;
}

/**
 * If the config no longer loads, returns the packages that it imports without declaring them. @eslint/js gets the same
 * major version as ESLint.
 */
export function undeclaredPackages(before: SideReport, after: SideReport): ExtraPackage[] {
  if (after.loadFailure === null) return [];
  const eslintMajor = parseInt(after.installed.find(({ name }) => name === "eslint")?.version ?? "");
  return before.undeclared.map(({ name, version }) => ({
    name,
    source: name === "@eslint/js" && eslintMajor > 0 ? String(eslintMajor) : `^${version}`,
    isLocal: false,
    reason: "which the config imports but package.json did not declare",
  }));
}

/**
 * For each blocker that the project declares and the user did not name, finds the oldest major version that accepts the
 * new peer versions.
 */
export async function findBlockerUpgrades(
  unmet: readonly UnmetRange[],
  requests: readonly PackageRequest[],
  runner: ManagerRunner,
): Promise<ExtraPackage[]> {
  const isUpgradable = ({ package: name, via, isLocal, peer }: UnmetRange): boolean =>
    via === null && !isLocal && peer !== "node" && !requests.some((request) => request.name === name);
  const lookups = [...groupBy(unmet.filter(isUpgradable), (range) => range.package)].map(
    async ([name, ranges]): Promise<ExtraPackage[]> => {
      const source = await findOldestCompatibleMajor(ranges, runner);
      const peers = ranges.map(({ peer, peerVersion }) => `${peer} ${peerVersion}`).join(" and ");
      return source === undefined ? [] : [{ name, source, isLocal: false, reason: `which accepts ${peers}` }];
    },
  );
  return (await Promise.all(lookups)).flat();
}

export async function toExtraPackage(
  { name, source, isInUse, broken }: NeededPackage,
  runner: ManagerRunner,
): Promise<ExtraPackage> {
  const request = { name, source, isLocal: false };
  if (isInUse) return { ...request, reason: "which the lint already uses through another package" };
  if (!broken) return { ...request, reason: "which the repairs need" };
  const newer =
    (await findOldestCompatibleMajor(broken.unmet, runner)) ?? (await resolveVersion(name, `^${source}`, runner));
  return { ...request, source: newer ?? source, reason: `since ${source} ${broken.defect}` };
}

/** Names each package that the repairs add, and each other version that changes without being among the report's packages. */
export function describeVersionChanges(
  added: readonly ExtraPackage[],
  { before, after, repaired }: Record<"before" | "after" | "repaired", SideReport>,
  context: Context,
): UpgradeRepair[] {
  const toRepair = (message: string, member = context.cwd): UpgradeRepair[] => [
    { kind: "package", message, file: context.show(path.join(member, "package.json")), line: null, column: null },
  ];
  const declared = ({ installed }: SideReport, name: string): InstalledDependency | undefined =>
    installed.find((dependency) => dependency.name === name);
  const ofAdded = uniqueBy(added, ({ name }) => name).flatMap(({ name, reason }) => {
    const [previous, current] = [declared(before, name), declared(repaired, name)];
    if (!current) return [];
    const change = previous ? `Updated ${name} from ${previous.version} to` : `Added ${name}`;
    return toRepair(`${change} ${current.version}, ${reason}.`, current.member);
  });
  const oldVersions = versionsOf(before.installed, before.configs);
  const ofOthers = [...versionsOf(repaired.installed, repaired.configs)].flatMap(([name, version]) => {
    const previous = oldVersions.get(name) ?? version;
    const isNamed = declared(after, name)?.version === version || added.some((extra) => extra.name === name);
    return previous === version || isNamed
      ? []
      : toRepair(`${name} changes from ${previous} to ${version}, because a package that depends on it was updated.`);
  });
  return [...ofAdded, ...ofOthers];
}
