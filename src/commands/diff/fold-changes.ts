// The changes of a diff as people read them. JSON has each one.
import { describeEntry } from "../../core/config/index.js";
import { pluginOfId } from "../../core/eslint/index.js";
import { isSameRule } from "../../core/knowledge/index.js";
import { valueText, type OutputOptions } from "../../core/output/index.js";
import { isOxlintConfig } from "../../core/oxlint/index.js";
import { labelOfEntry } from "../../core/rules/index.js";
import { cached, fingerprint, groupBy, plural, truncateList, unique } from "../../core/util/index.js";
import { CHANGE_KINDS, type Change, type ChangeKind } from "./compare/rules.js";
import type { SetupChange } from "./compare/setup.js";
import type { DiffResult } from "./options.js";
import { changeText } from "./phrases.js";
import { CHANGE_HEADINGS } from "./headings.js";

export type RowKind = ChangeKind | "moved" | "off" | NonNullable<Change["oxlint"]>;

export interface ChangeRow {
  kind: RowKind;
  subject: string;
  files: string[];
  text: string;
}

/** The changes that bear on the project's files, or those that do not yet. */
export interface DiffPart {
  /** It follows each heading. */
  suffix: string;
  setup: SetupChange[];
  sections: { heading: string; rows: ChangeRow[] }[];
}

const HEADINGS: Record<RowKind, string> = {
  ...CHANGE_HEADINGS,
  moved: "Moved",
  off: "Between off and unset",
  lacks: "oxlint lacks",
  "not-run": "oxlint has, and does not run",
};
const ORDER: readonly RowKind[] = [
  "lacks",
  "not-run",
  ...CHANGE_KINDS.slice(0, 4),
  "moved",
  ...CHANGE_KINDS.slice(4),
  "off",
];
/** A plugin's rules beyond this are counted. */
const MOST_NAMED = 3;

export function hasDifferences({ setup, changes, impact = [] }: DiffResult): boolean {
  return setup.length + changes.length > 0 || impact.some(({ added, vanished }) => added + vanished > 0);
}

function isOn(value: Change["before"]): boolean {
  return value !== null && value[0] !== "off";
}

function toRow(change: Change): ChangeRow {
  return { kind: change.oxlint ?? change.kind, subject: change.rule, files: change.files, text: changeText(change) };
}

/** A rule that stops, with the same rule that starts under another id for the same files. */
function movesAmong(changes: readonly Change[]): Map<Change, Change> {
  const starting = new Set(changes.filter(({ before, after }) => !isOn(before) && isOn(after)));
  const moves = new Map<Change, Change>();
  for (const from of changes.filter(({ before, after }) => isOn(before) && !isOn(after))) {
    const to = [...starting].find(
      ({ rule, files }) => rule !== from.rule && isSameRule(from.rule, rule) && files.join() === from.files.join(),
    );
    if (to && starting.delete(to)) moves.set(from, to);
  }
  return moves;
}

function rowOfMove([from, to]: [Change, Change]): ChangeRow {
  const was = fingerprint(from.before) === fingerprint(to.after) ? "" : `${valueText(from.before)} → `;
  return { kind: "moved", subject: `${from.rule} → ${to.rule}`, files: to.files, text: was + valueText(to.after) };
}

/** One row for each plugin that has more than a few. */
function rowsByPlugin(changes: readonly Change[], kindOf: (change: Change) => RowKind): ChangeRow[] {
  const groups = groupBy(changes, (change) => `${kindOf(change)} ${pluginOfId(change.rule) ?? ""}`);
  return [...groups.values()].flatMap((alike) => {
    const rules = [...new Set(alike.map(({ rule }) => rule))];
    if (alike.length <= MOST_NAMED) return alike.map((change) => ({ ...toRow(change), kind: kindOf(change) }));
    return alike.slice(0, 1).map((change) => ({
      kind: kindOf(change),
      subject: `${plural(rules.length, "rule")} of ${pluginOfId(change.rule) ?? "ESLint"}`,
      files: [],
      text: truncateList(rules, 2),
    }));
  });
}

function foldedRows(changes: readonly Change[]): ChangeRow[] {
  const moves = movesAmong(changes);
  const moved = new Set([...moves].flat());
  // oxlint brings a hundred rules unasked, and a move is about what is lost.
  const isGain = ({ before, config }: Change): boolean => !isOn(before) && isOxlintConfig(config);
  const runs = (change: Change): boolean => (isOn(change.before) || isOn(change.after)) && !isGain(change);
  return [
    ...changes.filter((change) => runs(change) && !moved.has(change)).map(toRow),
    ...[...moves].map(rowOfMove),
    ...rowsByPlugin(
      changes.filter((change) => !runs(change)),
      ({ kind, files, after }) => {
        if (isOn(after)) return "added";
        return files.length > 0 ? "off" : kind;
      },
    ),
  ];
}

function partOf(suffix: string, setup: SetupChange[], rows: readonly ChangeRow[]): DiffPart {
  const sections = ORDER.map((kind) => ({
    heading: HEADINGS[kind] + suffix,
    rows: rows.filter((row) => row.kind === kind),
  }));
  return { suffix, setup, sections: sections.filter((section) => section.rows.length > 0) };
}

function partsOf(
  place: string,
  setup: SetupChange[],
  changes: readonly Change[],
  { verbose }: OutputOptions,
): DiffPart[] {
  if (verbose) return [partOf(place, setup, changes.map(toRow))];
  // Where no change has a file, as between two presets, all count alike.
  const hasFiles = [...setup, ...changes].some(({ count }) => count > 0);
  const isAbsent = ({ files, count }: Change | SetupChange): boolean => hasFiles && files.length > 0 && count === 0;
  const isLast = (change: Change): boolean => isAbsent(change) && (isOn(change.before) || isOn(change.after));
  return [
    partOf(
      place,
      setup.filter((each) => !isAbsent(each)),
      foldedRows(changes.filter((each) => !isLast(each))),
    ),
    partOf(`${place}, for files that the project lacks`, setup.filter(isAbsent), foldedRows(changes.filter(isLast))),
  ];
}

/** Each change once, under the entries that share it, as in " in ./react, ./node". */
function byEntries<Each extends Change | SetupChange>(changes: readonly Each[]): Map<string, Each[]> {
  const withoutName = (change: Each): unknown =>
    labelOfEntry(change) === undefined ? change : fingerprint({ ...change, entry: null, export: null, config: null });
  const places = new Map<string, Each[]>();
  for (const [first, ...others] of groupBy(changes, withoutName).values()) {
    if (!first) continue;
    const labels = unique([first, ...others].flatMap((change) => labelOfEntry(change) ?? []));
    const names = labels.map(describeEntry);
    cached(places, names.length > 0 ? ` in ${names.join(", ")}` : "", () => []).push(first);
  }
  return places;
}

export function foldChanges(
  { setup, changes }: Pick<DiffResult, "setup" | "changes">,
  outputOptions: OutputOptions,
): DiffPart[] {
  const setupByPlace = byEntries(setup);
  const changesByPlace = byEntries(changes);
  const places = unique([...setupByPlace.keys(), ...changesByPlace.keys()]);
  return places.flatMap((place) =>
    partsOf(place, setupByPlace.get(place) ?? [], changesByPlace.get(place) ?? [], outputOptions),
  );
}

/** Such as "3 changes; -v lists all 98". */
export function countText(result: Pick<DiffResult, "setup" | "changes">, outputOptions: OutputOptions): string {
  const all = result.setup.length + result.changes.length;
  const shown = foldChanges(result, outputOptions).flatMap(({ setup, sections }) => [
    ...setup,
    ...sections.flatMap(({ rows }) => rows),
  ]).length;
  if (all === 0) return "the same settings";
  return plural(shown, "change") + (shown < all ? `; -v lists all ${all}` : "");
}
