import fs from "node:fs";
import type { Member, ConfigWithOrigins } from "../../../core/config/index.js";
import { proposeRepairs, type Proposal, type Repair } from "../../../core/edit/index.js";
import type { Problem } from "../../../core/finding/index.js";
import { isLayoutPackage } from "../../../core/knowledge/index.js";
import type { RunnerOptions } from "../../../core/lint/index.js";
import { matchesAny, renamesOf, replacementsIn, type RenameBlocker, type Rename } from "../../../core/rules/index.js";
import { isOn, nearestManifest, plural, truncateList, unique, type Context } from "../../../core/util/index.js";
import { deprecated } from "../index.js";
import type { Difference } from "./compare-successors.js";
import { loadMoveProject, type MoveProject } from "./project.js";
import { SourceMover, type Recheck } from "./sources.js";

/** The deprecated rules that turned out unfit to rename, once the whole project was read. */
export type BlockedRenames = Map<string, RenameBlocker>;

export interface MovePlan {
  proposal: Proposal;
  /** The new names, by the old ones. */
  moved: Map<string, string>;
  recheck?: Recheck;
  /** What to say once the edit is made. */
  notes: string[];
}

export interface MoveLimits extends Pick<RunnerOptions, "onProgress"> {
  /** Rules are added to it. */
  held: BlockedRenames;
  isSpared: (rule: string) => boolean;
  exclude: readonly string[] | undefined;
}

function isLayoutMove({ successors }: Rename): boolean {
  return [...successors.values()].some((successor) => isLayoutPackage(successor.package));
}

/** Layout rules that the project only turns off. They give no finding, and move along with the others. */
function movesOfOffRules(
  configs: readonly ConfigWithOrigins[],
  project: MoveProject,
  removed: ReadonlySet<Member>,
): Rename[] {
  const ids = configs.flatMap(({ config }) =>
    config.configured.filter((id) => {
      const rule = config.rules.get(id);
      if (!rule?.deprecated || config.settingsOf(id).some(({ value }) => isOn(value))) return false;
      return replacementsIn(rule, config).some((replacement) => isLayoutPackage(replacement.package));
    }),
  );
  return unique(ids)
    .flatMap((id) => renamesOf(id, project.configs, removed))
    .filter(({ blocker, keys }) => !blocker && [...keys.values()].every((key) => !key.isOn));
}

/** Of two rules with one successor, the first moves. */
function withoutRivals(moves: readonly Rename[]): Rename[] {
  const areRivals = (a: Rename, b: Rename): boolean =>
    [...a.successors].some(([config, { rule }]) => b.successors.get(config)?.rule.id === rule.id);
  return moves.filter((move, at) => !moves.slice(0, at).some((earlier) => areRivals(earlier, move)));
}

function notesOn(
  moves: readonly Rename[],
  offMoves: readonly Rename[],
  project: MoveProject,
  context: Context,
): string[] {
  const names = unique(offMoves.map(({ from }) => from));
  const notes =
    names.length > 0 ? [`Also moved ${plural(names.length, "rule")} that you turn off: ${names.join(", ")}.`] : [];
  for (const [config, { toLoad }] of moves.flatMap(({ successors }) => [...successors])) {
    const manifest = nearestManifest(config.opened.source.directory);
    if (!toLoad || !manifest) continue;
    const fields = ["devDependencies", "dependencies", "peerDependencies"] as const;
    if (!fields.some((field) => manifest.data[field]?.[toLoad.package]))
      notes.push(
        `The config now loads ${toLoad.package}. Add it to devDependencies in ${context.show(manifest.file)}.`,
      );
  }
  for (const file of project.bystanders) {
    const strings = new Set(fs.readFileSync(file, "utf8").split(/["'`]/u));
    const named = unique(moves.map(({ from }) => from)).filter((id) => strings.has(id));
    if (named.length > 0)
      notes.push(`${context.show(file)} is no config, and still has the old names of ${truncateList(named)}.`);
  }
  return unique(notes);
}

/** The edit that makes the deletions, and each rename that keeps what ESLint reports. */
export async function planMoves(
  configs: readonly ConfigWithOrigins[],
  problems: readonly Problem[],
  { held, isSpared, exclude, onProgress }: MoveLimits,
  context: Context,
): Promise<MovePlan> {
  const repairs = problems.flatMap((problem) => problem.repairs);
  const deletions: Repair[] = repairs.filter(({ renameTo }) => renameTo === undefined);
  const renamed = new Set(repairs.filter(({ renameTo }) => renameTo !== undefined).map(({ member }) => member));
  const onlyDelete = async (): Promise<MovePlan> => ({
    proposal: await proposeRepairs(deletions, configs, context),
    moved: new Map(),
    notes: [],
  });
  if (renamed.size === 0) return onlyDelete();

  const project = await loadMoveProject(configs, context);
  const removed = new Set(deletions.map(({ member }) => member));
  const isAskedFor = ({ from, configs: otherConfigs }: Rename): boolean =>
    problems.some(
      (problem) =>
        problem.rule === from &&
        deprecated.is(problem) &&
        problem.repairs.length > 0 &&
        otherConfigs.some(({ config }) => config === problem.config),
    );
  const wanted = unique([...renamed].flatMap(({ key }) => key ?? []))
    .flatMap((id) => renamesOf(id, project.configs, removed))
    .filter(isAskedFor);
  for (const { from, blocker } of wanted) if (blocker) held.set(from, blocker);
  const offMoves = (wanted.some(isLayoutMove) ? movesOfOffRules(configs, project, removed) : []).filter(
    ({ from, keys }) => keys.size > 0 && !isSpared(from) && !matchesAny(from, exclude),
  );
  const isOpen = ({ from }: Rename): boolean => !held.has(from);
  const candidates = withoutRivals([...wanted, ...offMoves].filter(isOpen));
  for (const move of wanted.filter(isOpen)) if (!candidates.includes(move)) held.set(move.from, { why: "already-on" });

  const hold = (differences: readonly Difference[]): void => {
    for (const { rule, evidence } of differences) if (!held.has(rule)) held.set(rule, { why: "differs", evidence });
  };
  const mover = new SourceMover(project, context);
  hold(mover.compare(candidates, onProgress));
  // Each pass that finds harm holds at least one more rule.
  for (;;) {
    const enabled = candidates.filter((move) => isOpen(move) && wanted.includes(move));
    if (enabled.length === 0) return onlyDelete();
    const upgraded = enabled.filter(isLayoutMove).flatMap(({ configs: otherConfigs }) => otherConfigs);
    const along = candidates.filter(
      (move) => isOpen(move) && offMoves.includes(move) && move.configs.every((each) => upgraded.includes(each)),
    );
    const moves = [...enabled, ...along];
    const { changes: configChanges, intents } = await proposeRepairs(deletions, project.configs, context, moves);
    const { changes, recheck, harms } = await mover.rename(moves, configChanges);
    hold(harms);
    if (harms.length > 0) continue;
    const moved = new Map(moves.flatMap(({ from, keys }) => [...keys.values()].map(({ to }) => [from, to] as const)));
    return { proposal: { changes, intents }, moved, recheck, notes: notesOn(moves, along, project, context) };
  }
}
