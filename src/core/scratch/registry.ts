import { dig, isList, isText, library } from "../util/index.js";
import { accepts, type UnmetRange } from "./packages.js";
import type { ManagerRunner } from "./run-manager.js";

async function versionsOf(name: string, runner: ManagerRunner): Promise<string[]> {
  const versions = dig(await runner.view(name, "latest"), "versions");
  return (isList(versions) ? versions : Object.keys(versions ?? {})).filter(isText);
}

/** The version that a range or tag stands for; `undefined` if the registry does not say. */
export async function versionFor(name: string, source: string, runner: ManagerRunner): Promise<string | undefined> {
  const semver = library("semver");
  if (semver.valid(source) !== null) return source;
  if (semver.validRange(source) !== null)
    return semver.maxSatisfying(await versionsOf(name, runner), source) ?? undefined;
  const version = dig(await runner.view(name, source), "version");
  return isText(version) ? version : undefined;
}

/** The oldest major, as a range, whose newest release meets all that a package's present one does not. */
export async function oldestMajorMeeting(
  unmet: readonly UnmetRange[],
  runner: ManagerRunner,
): Promise<string | undefined> {
  const semver = library("semver");
  const [first] = unmet;
  if (!first || semver.valid(first.version) === null) return undefined;
  const majorOf = (version: string): string => /^(?:0\.)?\d+/u.exec(version)?.[0] ?? version;
  const later = (await versionsOf(first.package, runner))
    .filter(
      (version) => semver.valid(version) !== null && !semver.prerelease(version) && semver.gt(version, first.version),
    )
    .sort(semver.compare);
  for (const [major, version] of new Map(later.map((each) => [majorOf(each), each]))) {
    const release = await runner.view(first.package, version);
    const meets = ({ peer, peerVersion }: Pick<UnmetRange, "peer" | "peerVersion">): boolean => {
      const range = dig(release, peer === "node" ? "engines" : "peerDependencies", peer);
      return !isText(range) || accepts(range, peerVersion);
    };
    if (release !== undefined && [...unmet, { peer: "node", peerVersion: process.versions.node }].every(meets))
      return major === majorOf(first.version) ? `^${version}` : major;
  }
  return undefined;
}
