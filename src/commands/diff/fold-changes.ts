// Condenses the changes of a diff for the text and Markdown reports. For example, a rule that moved to another plugin
// is one row, and so are a plugin's many new rules. The JSON result always lists every change.
import { pluginOfId } from "../../core/eslint/index.js";
import { isSameRule } from "../../core/knowledge/index.js";
import { valueText, type OutputOptions } from "../../core/output/index.js";
import { isOxlintConfig } from "../../core/oxlint/index.js";
import { cached, fingerprint, groupBy, plural, truncateList, unique } from "../../core/util/index.js";
import type { NewOptions } from "./compare/definitions.js";
import type { Direction } from "./compare/direction.js";
import { CHANGE_KINDS, isEnabled, type Change, type ChangeKind } from "./compare/rules.js";
import type { SetupChange } from "./compare/setup.js";
import { describeEntries, labelIn, withoutWholeEntries } from "./entries.js";
import type { DiffResult } from "./options.js";
import { changeText } from "./phrases.js";
import { CHANGE_HEADINGS } from "./headings.js";

export type RowKind = ChangeKind | "moved" | "off" | NonNullable<Change["oxlint"]>;

interface ChangeRow {
  kind: RowKind;
  subject: string;
  files: string[];
  text: string;
  direction: Direction | null;
}

/** A change, and what else has happened to its rule, such as "new rule". */
type NotedChange = Change & { note?: string };

/** The parts of a result that the reports of both `diff` and `upgrade` fold. */
export type FoldableChanges = Pick<DiffResult, "setup" | "changes" | "entries" | "package">;

/** A part of the report: the changes that affect the project's real files, or those that affect no file yet. */
export interface DiffPart {
  /** Text to append to each heading, such as " in ./react". */
  suffix: string;
  setup: SetupChange[];
  sections: { heading: string; rows: ChangeRow[] }[];
}

const HEADINGS: Record<RowKind, string> = {
  ...CHANGE_HEADINGS,
  moved: "Moved",
  off: 'Still disabled ("off" added or removed)',
  lacks: "Not available in oxlint",
  "not-run": "Available in oxlint, but not run",
};
const SECTION_ORDER: readonly RowKind[] = [
  "lacks",
  "not-run",
  ...CHANGE_KINDS.slice(0, 4),
  "moved",
  ...CHANGE_KINDS.slice(4),
  "off",
];
const DEFINITION_NOTES: Partial<Record<ChangeKind, string>> = {
  available: "new rule",
  deprecated: "deprecated",
  gone: "no longer exists",
};
/** If a plugin has more minor changes of one kind than this, they are counted in one row. */
const MAX_LISTED_PER_PLUGIN = 3;

/** What decides the exit code. New options and changes to package.json are reported, but do not count. */
export function hasDifferences({ setup, changes, impact = [] }: DiffResult): boolean {
  return setup.length + changes.length > 0 || impact.some(({ added, vanished }) => added + vanished > 0);
}

export function hasAnythingToReport(result: DiffResult): boolean {
  return hasDifferences(result) || result.newOptions.length > 0 || (result.release?.bump ?? "none") !== "none";
}

function isEnabledOnEitherSide({ before, after }: Change): boolean {
  return isEnabled(before) || isEnabled(after);
}

/** A shareable config that stops turning a rule off lets an earlier config turn it on, so the change must not be folded. */
function isBreakingUnset({ before, after, bump }: Change): boolean {
  return bump === "major" && before?.[0] === "off" && after === null;
}

function toRow(change: NotedChange): ChangeRow {
  const { oxlint, kind, rule, files, direction } = change;
  const note = isBreakingUnset(change) ? change.because : change.note;
  const text = changeText(change) + (note === undefined ? "" : ` (${note})`);
  return { kind: oxlint ?? kind, subject: rule, files, text, direction };
}

/** If both a rule and its setting have changed, the rule's change becomes a note, so that the rule is listed once. */
function mergeDefinitions(changes: readonly Change[]): NotedChange[] {
  const isDefinition = ({ kind }: Change): boolean => Object.hasOwn(DEFINITION_NOTES, kind);
  const notes = new Map(changes.filter(isDefinition).map(({ rule, kind }) => [rule, DEFINITION_NOTES[kind]]));
  const reconfigured = new Set(changes.filter((change) => !isDefinition(change)).map(({ rule }) => rule));
  return changes
    .filter((change) => !isDefinition(change) || !reconfigured.has(change.rule))
    .map((change) => (isDefinition(change) ? change : { ...change, note: notes.get(change.rule) }));
}

/** Maps each rule that is turned off to the same rule under another id, if that is turned on for the same files. */
function findMoves(changes: readonly Change[]): Map<Change, Change> {
  const turnedOn = new Set(changes.filter(({ before, after }) => !isEnabled(before) && isEnabled(after)));
  const turnedOff = changes.filter(({ before, after }) => isEnabled(before) && !isEnabled(after));
  const moves = new Map<Change, Change>();
  for (const from of turnedOff) {
    const to = [...turnedOn].find(
      ({ rule, files }) => rule !== from.rule && isSameRule(from.rule, rule) && files.join() === from.files.join(),
    );
    if (!to) continue;
    turnedOn.delete(to);
    moves.set(from, to);
  }
  return moves;
}

function toMoveRow([from, to]: [Change, Change]): ChangeRow {
  const oldValue = fingerprint(from.before) === fingerprint(to.after) ? "" : `${valueText(from.before)} → `;
  const isBreaking = to.bump === "major";
  const note = isBreaking ? " (your users' settings and comments for the old name no longer apply)" : "";
  const text = oldValue + valueText(to.after) + note;
  const direction = isBreaking ? to.direction : null;
  return { kind: "moved", subject: `${from.rule} → ${to.rule}`, files: to.files, text, direction };
}

/**
 * A change is minor if the rule runs on neither side. A rule that only oxlint runs is minor too: oxlint turns on
 * about a hundred rules by default, and what matters in a move to oxlint is what gets lost.
 */
function isMinor(change: Change): boolean {
  if (isBreakingUnset(change)) return false;
  return !isEnabledOnEitherSide(change) || (!isEnabled(change.before) && isOxlintConfig(change.config));
}

function kindOfMinorChange({ kind, files, after }: Change): RowKind {
  if (isEnabled(after)) return "added";
  return files.length > 0 ? "off" : kind;
}

function foldMinorChanges(changes: readonly Change[]): ChangeRow[] {
  const groups = groupBy(changes, (change) => `${kindOfMinorChange(change)} ${pluginOfId(change.rule) ?? ""}`);
  return [...groups.values()].flatMap((group) => {
    const [first] = group;
    if (!first) return [];
    const kind = kindOfMinorChange(first);
    if (group.length <= MAX_LISTED_PER_PLUGIN) return group.map((change) => ({ ...toRow(change), kind }));
    const rules = unique(group.map(({ rule }) => rule));
    const subject = `${plural(rules.length, "rule")} of ${pluginOfId(first.rule) ?? "ESLint"}`;
    return [{ kind, subject, files: [], text: truncateList(rules, 2), direction: null }];
  });
}

function toFoldedRows(changes: readonly Change[]): ChangeRow[] {
  const moves = findMoves(changes);
  const moved = new Set([...moves].flat());
  return [
    ...changes.filter((change) => !isMinor(change) && !moved.has(change)).map(toRow),
    ...[...moves].map(toMoveRow),
    ...foldMinorChanges(changes.filter(isMinor)),
  ];
}

function toPart(suffix: string, setup: SetupChange[], rows: readonly ChangeRow[]): DiffPart {
  const sections = SECTION_ORDER.map((kind) => ({
    heading: HEADINGS[kind] + suffix,
    rows: rows.filter((row) => row.kind === kind),
  }));
  return { suffix, setup, sections: sections.filter((section) => section.rows.length > 0) };
}

/** Puts the changes that affect none of the project's real files into a second part. With `-v`, nothing is folded. */
function splitIntoParts(
  suffix: string,
  setup: SetupChange[],
  changes: readonly Change[],
  { verbose }: OutputOptions,
): DiffPart[] {
  if (verbose) return [toPart(suffix, setup, changes.map(toRow))];
  // If no change affects a real file, as between two presets, all changes stay in the first part.
  const hasRealFiles = [...setup, ...changes].some(({ count }) => count > 0);
  const affectsNoFile = ({ files, count }: Change | SetupChange): boolean =>
    hasRealFiles && files.length > 0 && count === 0;
  const isInSecondPart = (change: Change): boolean => affectsNoFile(change) && isEnabledOnEitherSide(change);
  return [
    toPart(
      suffix,
      setup.filter((change) => !affectsNoFile(change)),
      toFoldedRows(changes.filter((change) => !isInSecondPart(change))),
    ),
    toPart(
      `${suffix}, for files that do not exist yet`,
      setup.filter(affectsNoFile),
      toFoldedRows(changes.filter(isInSecondPart)),
    ),
  ];
}

/**
 * Keeps one copy of a change that several entries of a package share. Each key is a heading's suffix that names the
 * entries, such as " in ./react, ./node", or `""` for the changes that belong to no entry.
 */
export function groupByEntries<Item extends Change | SetupChange | NewOptions>(
  changes: readonly Item[],
  result: FoldableChanges,
): Map<string, Item[]> {
  const labelOf = (change: Item): string | undefined => labelIn(result, change);
  const keyOf = (change: Item): unknown =>
    labelOf(change) === undefined ? change : fingerprint({ ...change, entry: null, export: null, config: null });
  const bySuffix = new Map<string, Item[]>();
  for (const copies of groupBy(changes, keyOf).values()) {
    const [first] = copies;
    if (!first) continue;
    const labels = unique(copies.map(labelOf).filter((label) => label !== undefined));
    const needsSuffix = labels.length > 0 && result.entries?.length !== 1;
    cached(bySuffix, needsSuffix ? ` in ${describeEntries(labels, result, Infinity)}` : "", () => []).push(first);
  }
  return bySuffix;
}

export function foldChanges(result: FoldableChanges, outputOptions: OutputOptions): DiffPart[] {
  const { setup, changes } = outputOptions.verbose ? result : withoutWholeEntries(result);
  const setupBySuffix = groupByEntries(setup, result);
  const changesBySuffix = groupByEntries(outputOptions.verbose ? changes : mergeDefinitions(changes), result);
  const suffixes = unique([...setupBySuffix.keys(), ...changesBySuffix.keys()]);
  return suffixes.flatMap((suffix) =>
    splitIntoParts(suffix, setupBySuffix.get(suffix) ?? [], changesBySuffix.get(suffix) ?? [], outputOptions),
  );
}

function countRows(result: FoldableChanges, outputOptions: OutputOptions): number {
  const parts = foldChanges(result, outputOptions);
  const rows = parts.flatMap(({ setup, sections }) => [...setup, ...sections.flatMap((section) => section.rows)]);
  return rows.length + (result.package?.changes.length ?? 0);
}

/** Such as "3 changes; -v lists all 98". */
export function countText(result: FoldableChanges, outputOptions: OutputOptions): string {
  const shown = countRows(result, outputOptions);
  const total = countRows(result, { ...outputOptions, verbose: true });
  if (total === 0) return "the same settings";
  return plural(shown, "change") + (shown < total ? `; -v lists all ${total}` : "");
}
