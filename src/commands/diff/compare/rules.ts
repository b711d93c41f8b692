import { overDefaults } from "../../../core/eslint/index.js";
import { defaultsInVersion } from "../../../core/knowledge/index.js";
import { withDefaults, type EntryName } from "../../../core/rules/index.js";
import {
  cached,
  compareText,
  fingerprint,
  groupBy,
  isRecord,
  mergeRuleValues,
  parseRuleValue,
  sum,
  toJson,
  toValue,
  unique,
  type Json,
  type Value,
} from "../../../core/util/index.js";
import type { SnapshotConfig, SnapshotRule } from "../../snapshot/snapshot.js";
import { globsOfRows, isAcrossFormats, type Row } from "./rows.js";
import type { Side, SideConfig, Treatment } from "./side.js";

/** The first four are about settings, the others about the rules themselves. */
export const CHANGE_KINDS = ["added", "removed", "severity", "options", "available", "deprecated", "gone"] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface Change extends EntryName {
  rule: string;
  kind: ChangeKind;
  /** Empty for a change to the rule itself. */
  files: string[];
  /** How many of the project's real files it affects. */
  count: number;
  before: Value | null;
  after: Value | null;
  /** Where the options differ only because the rule's defaults do: those of each side. */
  defaults?: { before: Json[]; after: Json[] };
  /** In a move to oxlint, of a rule that is lost: whether oxlint has it. */
  oxlint?: "lacks" | "not-run";
  config: string;
}

type Difference = Pick<Change, "kind" | "before" | "after" | "defaults">;

function own<Item>(record: Record<string, Item> | undefined, key: string): Item | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function valueAt(treatment: Treatment | undefined, id: string): Value | null {
  const merged = mergeRuleValues(
    (treatment?.layers ?? []).flatMap((at) => {
      const value = own(treatment?.config.stored.layers[at]?.rules, id);
      return value ? [parseRuleValue(value)] : [];
    }),
  );
  return merged ? toValue(merged) : null;
}

/** A limit may be written `4`, `{ max: 4 }` or `{ maximum: 4 }`, and max-len's as `{ code: 4 }`. */
function withOneSpelling([first, ...rest]: readonly unknown[]): unknown[] {
  if (typeof first === "number") return [{ max: first }, ...rest];
  if (!isRecord(first)) return [first, ...rest];
  const entries = Object.entries(first).map(([key, value]) => [key.replace(/^(?:maximum|code)$/u, "max"), value]);
  return [Object.fromEntries(entries), ...rest];
}

/** A snapshot of an earlier release may lack a default that is known now. */
function defaultsOf({ eslint, rules }: SnapshotConfig, id: string): unknown[] {
  const stored = (own(rules, id)?.defaults ?? []).map((option) => option ?? undefined);
  return overDefaults(id.includes("/") ? [] : defaultsInVersion({ name: id, plugin: null }, eslint), stored);
}

function differenceOf(id: string, row: Row): Difference | undefined {
  const before = valueAt(row.before, id);
  const after = valueAt(row.after, id);
  if (!before || !row.before) return after ? { kind: "added", before, after } : undefined;
  if (!after || !row.after) return { kind: "removed", before, after };
  if (before[0] !== after[0]) return { kind: "severity", before, after };
  if (before[0] === "off") return undefined;

  // Each side has its own defaults. One that only a newer rule declares, the older had in silence.
  const was = defaultsOf(row.before.config.stored, id);
  const is = defaultsOf(row.after.config.stored, id);
  const isWrittenAlike = fingerprint(before) === fingerprint(after);
  if (isWrittenAlike && fingerprint(was) === fingerprint(is)) return undefined;
  const filled = ([, ...options]: Value, defaults: readonly unknown[]): Json[] =>
    withDefaults(withOneSpelling(options), withOneSpelling(defaults)).map((option) => toJson(option));
  const defaults = { before: filled(before, overDefaults(is, was)), after: filled(after, overDefaults(was, is)) };
  if (fingerprint(defaults.before) === fingerprint(defaults.after)) return undefined;
  return { kind: "options", before, after, ...(isWrittenAlike && { defaults }) };
}

function kindOfUpgrade(before: SnapshotRule | undefined, after: SnapshotRule | undefined): ChangeKind | undefined {
  const existed = before && !before.unknown;
  const exists = after && !after.unknown;
  if (!existed) return exists ? "available" : undefined;
  if (!exists) return "gone";
  return after.deprecated && !before.deprecated ? "deprecated" : undefined;
}

/** Each rule as the first config that has it describes it. */
function rulesOfSide({ configs }: Side): Map<string, { rule: SnapshotRule; config: string }> {
  const rules = new Map<string, { rule: SnapshotRule; config: string }>();
  for (const { stored } of configs.values()) {
    for (const [id, rule] of Object.entries(stored.rules))
      if (rules.get(id)?.rule.unknown ?? !rules.has(id)) rules.set(id, { rule, config: stored.config });
  }
  return rules;
}

function changesOfRules(before: Side, after: Side): Change[] {
  const was = rulesOfSide(before);
  const is = rulesOfSide(after);
  const [first] = [...after.configs.values(), ...before.configs.values()];
  return unique([...was.keys(), ...is.keys()]).flatMap((rule) => {
    const kind = kindOfUpgrade(was.get(rule)?.rule, is.get(rule)?.rule);
    const config = is.get(rule)?.config ?? first?.stored.config ?? "";
    return kind ? { rule, kind, files: [], count: 0, before: null, after: null, config } : [];
  });
}

/** Rules count where a side lints the path and neither ignores it. With `--ext`, eslintrc lints any path. */
function comparesRules(row: Row, isNarrowed: boolean): boolean {
  const { before, after, sample } = row;
  if (before?.isIgnored || after?.isIgnored || (sample.speculative && isAcrossFormats(row))) return false;
  const isEslintrc = [before, after].every((each) => each?.config.stored.format === "eslintrc");
  return before?.isLinted === true || after?.isLinted === true || (isEslintrc && (!sample.found || isNarrowed));
}

export interface RuleChanges {
  changes: Change[];
  /** For each row that was compared, the rules whose settings differ. */
  differing: Map<Row, string[]>;
}

export function diffRules(before: Side, after: Side, rows: readonly Row[], isNarrowed: boolean): RuleChanges {
  const ids = new Map<SideConfig | undefined, number>();
  const keyOf = (treatment: Treatment | undefined): string =>
    `${cached(ids, treatment?.config, () => ids.size)}:${treatment?.layers.join() ?? ""}`;
  const scopes = [
    ...groupBy(
      rows.filter((row) => comparesRules(row, isNarrowed)),
      (row) => `${keyOf(row.before)} ${keyOf(row.after)}`,
    ).values(),
  ];
  const setRules = (treatment: Treatment | undefined): string[] =>
    treatment?.layers.flatMap((at) => Object.keys(treatment.config.stored.layers[at]?.rules ?? {})) ?? [];

  const differing = new Map<Row, string[]>();
  const found = scopes.flatMap((alike, at) => {
    const [row] = alike;
    if (!row) return [];
    const config = (row.after ?? row.before)?.config.stored.config ?? "";
    const differences = unique([...setRules(row.before), ...setRules(row.after)]).flatMap((rule) => {
      const difference = differenceOf(rule, row);
      return difference ? { at, change: { rule, ...difference, config } } : [];
    });
    const rules = differences.map(({ change }) => change.rule);
    for (const each of alike) differing.set(each, rules);
    return differences;
  });

  const allRows = scopes.flat();
  const realFiles = scopes.map((alike) => alike.filter(({ sample }) => sample.found).length);
  const descriptions = new Map<string, string[]>();
  const groups = groupBy(found, ({ change }) =>
    JSON.stringify([change.rule, change.before, change.after, change.defaults]),
  );
  const ofSettings = [...groups.values()].flatMap((alike) => {
    const describe = (): string[] =>
      globsOfRows(
        alike.flatMap(({ at }) => scopes[at] ?? []),
        allRows,
        isNarrowed,
      );
    const files = cached(descriptions, alike.map(({ at }) => at).join(), describe);
    const count = sum(alike.map(({ at }) => realFiles[at] ?? 0));
    return alike.slice(0, 1).map(({ change: { rule, kind, ...rest } }) => ({ rule, kind, files, count, ...rest }));
  });
  const changes = [...ofSettings, ...changesOfRules(before, after)].sort(
    (a, b) => CHANGE_KINDS.indexOf(a.kind) - CHANGE_KINDS.indexOf(b.kind) || compareText(a.rule, b.rule),
  );
  return { changes, differing };
}
