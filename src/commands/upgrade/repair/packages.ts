// The packages that an upgrade needs beside those that were named.
import { oldestMajorMeeting, type ManagerRunner, type Request, type UnmetRange } from "../../../core/scratch/index.js";
import { groupBy } from "../../../core/util/index.js";
import type { SideReport } from "../side/types.js";

export interface Wanted extends Request {
  name: string;
  /** It follows the package's name and version in a sentence. */
  why: string;
}

/** What the config imported by luck, once it no longer loads. ESLint's own presets go with its major version. */
export function undeclaredPackages(today: SideReport, after: SideReport): Wanted[] {
  const eslint = parseInt(after.installed.find(({ name }) => name === "eslint")?.version ?? "");
  return (after.loadFailure === null ? [] : today.undeclared).map(({ name, version }) => ({
    name,
    source: name === "@eslint/js" && eslint > 0 ? String(eslint) : `^${version}`,
    isLocal: false,
    why: "which the config imports, and had only through another package",
  }));
}

/** For each blocker that the project declares and that was not named: the oldest major that accepts the new versions. */
export async function liftedBlockers(
  unmet: readonly UnmetRange[],
  requests: readonly Request[],
  runner: ManagerRunner,
): Promise<Wanted[]> {
  const isOpen = ({ package: name, via, isLocal, peer }: UnmetRange): boolean =>
    via === null && !isLocal && peer !== "node" && !requests.some((request) => request.name === name);
  const lifts = [...groupBy(unmet.filter(isOpen), (each) => each.package)].map(
    async ([name, ranges]): Promise<Wanted[]> => {
      const source = await oldestMajorMeeting(ranges, runner);
      const peers = ranges.map(({ peer, peerVersion }) => `${peer} ${peerVersion}`).join(" and ");
      return source === undefined
        ? []
        : [{ name, source, isLocal: false, why: `the oldest major that accepts ${peers}` }];
    },
  );
  return (await Promise.all(lifts)).flat();
}
