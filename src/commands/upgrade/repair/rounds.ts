// Repairs the copy, round by round, until its lint passes or nothing is left to try.
import path from "node:path";
import type { Installer, Request, Scratch, UnmetRange } from "../../../core/scratch/index.js";
import { FindRulesError, truncateList, uniqueBy, type Context } from "../../../core/util/index.js";
import type { SideReport } from "../side/types.js";
import type { Sides } from "../sides.js";
import { liftedBlockers, undeclaredPackages, type Wanted } from "./packages.js";
import type { Debt, Done, Note, UpgradeRepair } from "./types.js";

export interface Repaired {
  /** On the copy as it is after the repairs. */
  report: SideReport;
  repairs: UpgradeRepair[];
  debt: Debt[];
  left: Note[];
  renames: Done["renames"];
  /** What must be declared whoever makes the upgrade. */
  declared: Request[];
}

export interface Trial {
  today: SideReport;
  after: SideReport;
  requests: readonly Request[];
  unmet: readonly UnmetRange[];
  installer: Installer;
  sides: Sides;
  scratch: Scratch;
}

function describeAddition(
  { name, why }: Wanted,
  { today }: Trial,
  report: SideReport,
  context: Context,
): UpgradeRepair[] {
  const was = today.installed.find((each) => each.name === name);
  const is = report.installed.find((each) => each.name === name);
  if (!is) return [];
  const file = path.join(is.member, "package.json");
  const message = was
    ? `Took ${name} from ${was.version} to ${is.version}, ${why}.`
    : `Declared ${name} ${is.version}, ${why}.`;
  return [{ kind: "package", message, file: context.show(file), line: null, column: null }];
}

export async function repairCopy(trial: Trial, context: Context): Promise<Repaired> {
  const { today, after, installer, sides, scratch } = trial;
  const added: Wanted[] = [];
  const left: Note[] = [];
  const add = async (wanted: readonly Wanted[]): Promise<void> => {
    if (wanted.length === 0) return;
    context.note(`Installing ${truncateList(wanted.map(({ name, source }) => `${name}@${source}`))} too.`);
    added.push(...wanted);
    await installer.add(wanted).catch((error: unknown) => {
      if (!(error instanceof FindRulesError)) throw error;
      left.push({ file: null, line: null, column: null, message: error.message });
    });
  };
  const declared = undeclaredPackages(today, after);
  await add([...declared, ...(await liftedBlockers(trial.unmet, trial.requests, installer.runner))]);

  const history: Done[] = [];
  // Each step is made once, so this ends.
  for (;;) {
    const round = await sides.repair(scratch, { today, history });
    if ("report" in round) {
      const { report } = round;
      return {
        report,
        repairs: [
          ...added.flatMap((each) => describeAddition(each, trial, report, context)),
          ...history.flatMap((each) => each.repairs),
        ],
        debt: history.flatMap(({ debt }) => debt),
        left: report.outcome.verdict === "fails" ? [...left, ...round.left] : [],
        renames: history.flatMap(({ renames }) => renames),
        declared,
      };
    }
    const { done } = round;
    history.push(done);
    for (const file of done.written) installer.edits.take(file);
    for (const { file, keys, value } of done.manifestEdits) installer.edits.setInManifest(file, keys, value);
    const needs = uniqueBy(done.needs, ([name]) => name);
    await add(needs.map(([name, source]) => ({ name, source, isLocal: false, why: "which the repairs need" })));
  }
}
