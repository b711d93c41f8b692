// Compares the rules of two sides: their settings for each path, and which rules exist or are deprecated.
import { mergeOverDefaults } from "../../../core/eslint/index.js";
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
  toResultValue,
  unique,
  type Json,
  type Value,
} from "../../../core/util/index.js";
import type { SnapshotConfig, SnapshotRule } from "../../snapshot/snapshot.js";
import { globsOfRows, isAcrossFormats, isLintedByEither, type Row } from "./rows.js";
import type { PathResolution, Side, SideConfig } from "./side.js";

/** The first four kinds are changes to a rule's setting. The others are changes to the rule itself. */
export const CHANGE_KINDS = ["added", "removed", "severity", "options", "available", "deprecated", "gone"] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface Change extends EntryName {
  rule: string;
  kind: ChangeKind;
  /** Globs for the affected files. Empty for a change to the rule itself. */
  files: string[];
  /** How many of the project's real files the change affects. */
  count: number;
  before: Value | null;
  after: Value | null;
  /** Set if the options differ only because the rule's defaults do. Holds each side's options with its defaults. */
  defaults?: { before: Json[]; after: Json[] };
  /** Set for a rule that is lost in a move to oxlint: whether oxlint lacks the rule, or has it but does not run it. */
  oxlint?: "lacks" | "not-run";
  config: string;
}

interface RuleDiff {
  changes: Change[];
  /** For each row that was compared, the rules whose settings differ. */
  changedRulesByRow: Map<Row, string[]>;
}

type SettingDifference = Pick<Change, "kind" | "before" | "after" | "defaults">;
type ScopeChange = Omit<Change, "files" | "count">;

function getOwn<Item>(record: Record<string, Item> | undefined, key: string): Item | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

export function isEnabled(value: Value | null): boolean {
  return value !== null && value[0] !== "off";
}

/** The ids of the rules that a path's layers set. A rule that several layers set is listed several times. */
export function rulesSetFor(resolution: PathResolution | undefined): string[] {
  if (!resolution) return [];
  return resolution.layers.flatMap((index) => Object.keys(resolution.config.stored.layers[index]?.rules ?? {}));
}

/** Merges a rule's settings in the layers of a path. Returns `null` if none of them sets the rule. */
export function resolveRuleValue(resolution: PathResolution | undefined, id: string): Value | null {
  if (!resolution) return null;
  const values = resolution.layers
    .map((index) => getOwn(resolution.config.stored.layers[index]?.rules, id))
    .filter((value) => value !== undefined);
  const merged = mergeRuleValues(values.map(parseRuleValue));
  return merged ? toResultValue(merged) : null;
}

/** Rewrites a limit as `{ max: 4 }`. It may also be written `4`, `{ maximum: 4 }` or, for max-len, `{ code: 4 }`. */
function normalizeLimit([first, ...rest]: readonly unknown[]): unknown[] {
  if (typeof first === "number") return [{ max: first }, ...rest];
  if (!isRecord(first)) return [first, ...rest];
  const entries = Object.entries(first).map(([key, value]) => [key.replace(/^(?:maximum|code)$/u, "max"), value]);
  return [Object.fromEntries(entries), ...rest];
}

/** A snapshot from an earlier release of find-rules may lack a default of a core rule, so the known ones are added. */
function defaultOptionsOf({ eslint, rules }: SnapshotConfig, id: string): unknown[] {
  // JSON has `null` for an option without a default.
  const stored = (getOwn(rules, id)?.defaults ?? []).map((option) => option ?? undefined);
  const known = id.includes("/") ? [] : defaultsInVersion({ name: id, plugin: null }, eslint);
  return mergeOverDefaults(known, stored);
}

function effectiveOptions([, ...options]: Value, defaults: readonly unknown[]): Json[] {
  return withDefaults(normalizeLimit(options), normalizeLimit(defaults)).map((option) => toJson(option));
}

function diffSetting(id: string, row: Row): SettingDifference | undefined {
  const before = resolveRuleValue(row.before, id);
  const after = resolveRuleValue(row.after, id);
  if (!before || !row.before) return after ? { kind: "added", before, after } : undefined;
  if (!after || !row.after) return { kind: "removed", before, after };
  if (before[0] !== after[0]) return { kind: "severity", before, after };
  if (before[0] === "off") return undefined;

  const oldDefaults = defaultOptionsOf(row.before.config.stored, id);
  const newDefaults = defaultOptionsOf(row.after.config.stored, id);
  const isSameAsWritten = fingerprint(before) === fingerprint(after);
  if (isSameAsWritten && fingerprint(oldDefaults) === fingerprint(newDefaults)) return undefined;
  // A default that only one side declares is assumed for both, since an older rule often has it without declaring it.
  const defaults = {
    before: effectiveOptions(before, mergeOverDefaults(newDefaults, oldDefaults)),
    after: effectiveOptions(after, mergeOverDefaults(oldDefaults, newDefaults)),
  };
  if (fingerprint(defaults.before) === fingerprint(defaults.after)) return undefined;
  return { kind: "options", before, after, ...(isSameAsWritten && { defaults }) };
}

function diffRow(row: Row): ScopeChange[] {
  const config = (row.after ?? row.before)?.config.stored.config ?? "";
  const changes: ScopeChange[] = [];
  for (const rule of unique([...rulesSetFor(row.before), ...rulesSetFor(row.after)])) {
    const difference = diffSetting(rule, row);
    if (difference) changes.push({ rule, ...difference, config });
  }
  return changes;
}

function diffDefinition(before: SnapshotRule | undefined, after: SnapshotRule | undefined): ChangeKind | undefined {
  const existed = before && !before.unknown;
  const exists = after && !after.unknown;
  if (!existed) return exists ? "available" : undefined;
  if (!exists) return "gone";
  return after.deprecated && !before.deprecated ? "deprecated" : undefined;
}

/** Takes each rule from the first config of the side in which the rule exists. */
function rulesOfSide({ configs }: Side): Map<string, { rule: SnapshotRule; config: string }> {
  const rules = new Map<string, { rule: SnapshotRule; config: string }>();
  for (const { stored } of configs.values()) {
    for (const [id, rule] of Object.entries(stored.rules)) {
      const earlier = rules.get(id);
      if (!earlier || earlier.rule.unknown) rules.set(id, { rule, config: stored.config });
    }
  }
  return rules;
}

/** Finds the rules that are newly available, newly deprecated or gone. */
function diffDefinitions(before: Side, after: Side): Change[] {
  const oldRules = rulesOfSide(before);
  const newRules = rulesOfSide(after);
  const [firstConfig] = [...after.configs.values(), ...before.configs.values()];
  return unique([...oldRules.keys(), ...newRules.keys()]).flatMap((rule) => {
    const kind = diffDefinition(oldRules.get(rule)?.rule, newRules.get(rule)?.rule);
    const config = newRules.get(rule)?.config ?? firstConfig?.stored.config ?? "";
    return kind ? { rule, kind, files: [], count: 0, before: null, after: null, config } : [];
  });
}

function shouldCompareRules(row: Row, isNarrowed: boolean): boolean {
  const { before, after, sample } = row;
  if (before?.isIgnored || after?.isIgnored) return false;
  if (sample.speculative && isAcrossFormats(row)) return false;
  if (isLintedByEither(row)) return true;
  // `--ext` can make eslintrc lint any path. So a made-up or requested path counts even if it is not linted now.
  const areBothEslintrc = [before, after].every((side) => side?.config.stored.format === "eslintrc");
  return areBothEslintrc && (!sample.found || isNarrowed);
}

/** Groups the rows that have the same config and the same layers on each side. */
function groupByScope(rows: readonly Row[]): Row[][] {
  const configIds = new Map<SideConfig | undefined, number>();
  const keyOf = (side: PathResolution | undefined): string =>
    `${cached(configIds, side?.config, () => configIds.size)}:${side?.layers.join() ?? ""}`;
  return [...groupBy(rows, (row) => `${keyOf(row.before)} ${keyOf(row.after)}`).values()];
}

/** Compares one row of each scope, and gives one change for all scopes in which a rule changes in the same way. */
export function diffRules(before: Side, after: Side, rows: readonly Row[], isNarrowed: boolean): RuleDiff {
  const scopes = groupByScope(rows.filter((row) => shouldCompareRules(row, isNarrowed)));
  const changedRulesByRow = new Map<Row, string[]>();
  const scopeChanges = scopes.flatMap((scope, scopeIndex) => {
    const [firstRow] = scope;
    const changes = firstRow ? diffRow(firstRow) : [];
    const rules = changes.map(({ rule }) => rule);
    for (const row of scope) changedRulesByRow.set(row, rules);
    return changes.map((change) => ({ scopeIndex, change }));
  });

  const comparedRows = scopes.flat();
  const realFileCounts = scopes.map((scope) => scope.filter(({ sample }) => sample.found).length);
  const globsCache = new Map<string, string[]>();
  const globsOfScopes = (indices: readonly number[]): string[] =>
    cached(globsCache, indices.join(), () => {
      const chosen = indices.flatMap((index) => scopes[index] ?? []);
      return globsOfRows(chosen, comparedRows, isNarrowed);
    });
  const groups = groupBy(scopeChanges, ({ change }) =>
    JSON.stringify([change.rule, change.before, change.after, change.defaults]),
  );
  const settingChanges: Change[] = [];
  for (const group of groups.values()) {
    const [first] = group;
    if (!first) continue;
    const { rule, kind, ...rest } = first.change;
    const indices = group.map(({ scopeIndex }) => scopeIndex);
    const count = sum(indices.map((index) => realFileCounts[index] ?? 0));
    settingChanges.push({ rule, kind, files: globsOfScopes(indices), count, ...rest });
  }

  const changes = [...settingChanges, ...diffDefinitions(before, after)].sort(
    (a, b) => CHANGE_KINDS.indexOf(a.kind) - CHANGE_KINDS.indexOf(b.kind) || compareText(a.rule, b.rule),
  );
  return { changes, changedRulesByRow };
}
