// Finds the packages that an upgrade needs in addition to those that the user named.
import {
  findOldestCompatibleMajor,
  type ManagerRunner,
  type PackageRequest,
  type UnmetRange,
} from "../../../core/scratch/index.js";
import { groupBy } from "../../../core/util/index.js";
import type { SideReport } from "../side/types.js";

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
    reason: "which the config imports, and had only through another package",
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
      return source === undefined
        ? []
        : [{ name, source, isLocal: false, reason: `the oldest major that accepts ${peers}` }];
    },
  );
  return (await Promise.all(lookups)).flat();
}
