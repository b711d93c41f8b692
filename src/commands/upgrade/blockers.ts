import { accepts, type ManagerRunner, type UnmetRange } from "../../core/scratch/index.js";
import { compareText, dig, isText, library, textOrNull, unique } from "../../core/util/index.js";
import type { SideAudit, SideReport } from "./side/types.js";

/** A package whose range for a peer, or for Node, refuses what the upgrade leaves it with. */
export interface Blocker extends Omit<UnmetRange, "isLocal"> {
  /** Its latest release, if that is newer and accepts `peerVersion`. */
  newest: string | null;
  /** Its latest release in any case; `null` if no registry said. */
  latest: string | null;
  /** Its rules that are on, and those of them that throw; `null` if the config does not load. */
  rules: { enabled: string[]; throwing: string[] } | null;
}

const LOOKUPS_AT_ONCE = 4;

/** A range that the same versions did not meet before is not the upgrade's doing. */
export function newlyUnmet(before: SideAudit, after: SideAudit): UnmetRange[] {
  const keyOf = (each: UnmetRange): string => JSON.stringify([each.package, each.peer, each.range, each.peerVersion]);
  const known = new Set(before.unmet.map(keyOf));
  return after.unmet.filter((each) => !known.has(keyOf(each)));
}

/** By package: the manifest of its latest release. */
export async function latestReleases(
  unmet: readonly UnmetRange[],
  runner: ManagerRunner,
): Promise<Map<string, unknown>> {
  const waiting = unique(unmet.filter(({ isLocal }) => !isLocal).map((each) => each.package)).values();
  const releases = new Map<string, unknown>();
  const lookUp = async (): Promise<void> => {
    for (const name of waiting) releases.set(name, await runner.view(name, "latest"));
  };
  await Promise.all(Array.from({ length: LOOKUPS_AT_ONCE }, lookUp));
  return releases;
}

/** Node comes first, and then those whose rules throw. */
export function toBlockers(
  unmet: readonly UnmetRange[],
  releases: ReadonlyMap<string, unknown>,
  { enabledRules, throwing, loadFailure }: SideReport,
): Blocker[] {
  const semver = library("semver");
  const blockers = unmet.map(({ package: name, version, range, peer, peerVersion, via }): Blocker => {
    const release = releases.get(name);
    const latest = textOrNull(dig(release, "version"));
    const latestRange = dig(release, peer === "node" ? "engines" : "peerDependencies", peer);
    const isNewer = semver.valid(latest) !== null && semver.valid(version) !== null && semver.gt(latest ?? "", version);
    const newest = isNewer && (!isText(latestRange) || accepts(latestRange, peerVersion)) ? latest : null;
    const enabled = (Object.hasOwn(enabledRules, name) && enabledRules[name]) || [];
    const rules = loadFailure === null ? { enabled, throwing: enabled.filter((id) => throwing.includes(id)) } : null;
    return { package: name, version, range, newest, latest, peer, peerVersion, via, rules };
  });
  return blockers.sort(
    (a, b) =>
      Number(b.peer === "node") - Number(a.peer === "node") ||
      (b.rules?.throwing.length ?? 0) - (a.rules?.throwing.length ?? 0) ||
      compareText(a.package, b.package),
  );
}
