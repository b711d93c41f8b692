// Turns the upgraded copy into edits for the project, and lets the project's real commands judge the result.
import type { FileChange } from "../../core/edit/index.js";
import { overridePeers } from "../../core/scratch/index.js";
import { groupBy, truncateList, uniqueBy, type Context } from "../../core/util/index.js";
import { newlyUnmetRanges } from "./blockers.js";
import { findOutdatedNodePins } from "./pinned-node.js";
import { judgeByRealCommands, type RealVerdict, type Trial } from "./real/verdict.js";
import type { LocatedMessage, UpgradeRepair } from "./repair/types.js";
import { findStaleReferences } from "./stale-references.js";

export interface FinishedUpgrade extends RealVerdict {
  changes: FileChange[];
  /** The command that installs the packages in the project after the changes. */
  install: string;
  overrides: UpgradeRepair[];
  /** What the changes may break outside the lint. */
  warnings: LocatedMessage[];
}

/** If the install had to be forced, every later install would fail, unless the package manager accepts the peers. */
async function repairInstall({ root, before, final, copy }: Trial, context: Context): Promise<UpgradeRepair[]> {
  const peers = newlyUnmetRanges(before, final).filter(({ peer }) => peer !== "node");
  const unmet = uniqueBy(peers, (range) => `${range.package} ${range.peer}`);
  if (unmet.length === 0) return [];
  await copy.installer.detectPeerConflicts();
  if (!copy.installer.wasForced) return [];
  const written = await overridePeers(unmet, root, copy.installer);
  if (!written) return [];
  return [...groupBy(unmet, ({ peer, peerVersion }) => `${peer} ${peerVersion}`)].map(([peer, ranges]) => ({
    kind: "package",
    message: `Allowed ${peer} for ${truncateList(ranges.map((range) => range.package))} in \`${written.setting}\`, so that a plain install works.`,
    file: context.show(written.file),
    line: null,
    column: null,
  }));
}

export async function finishUpgrade(trial: Trial, context: Context): Promise<FinishedUpgrade> {
  const { installer } = trial.copy;
  installer.recordVersions(trial.final.installed);
  const overrides = await repairInstall(trial, context);
  const install = await installer.finish();
  const changes = installer.edits.changes();
  const warnings = [
    ...findStaleReferences(changes, trial.root, context),
    ...findOutdatedNodePins(changes, trial, context),
  ];
  return { changes, install, overrides, warnings, ...(await judgeByRealCommands(trial, context)) };
}
