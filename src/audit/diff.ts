import { describeSamples, type Sample } from "../config/index.js";
import { overDefaults } from "../eslint/index.js";
import {
  cached,
  compareText,
  fingerprint,
  groupBy,
  isRecord,
  mergeRuleValues,
  parseRuleValue,
  toValue,
  unique,
  type Value,
} from "../shared/index.js";
import { withDefaults } from "./defaults.js";
import type { SnapshotConfig, SnapshotRule } from "./snapshot.js";

/** The first four are about settings, the others about the rules themselves. */
export const CHANGE_KINDS = ["added", "removed", "severity", "options", "available", "deprecated", "gone"] as const;
export type ChangeKind = (typeof CHANGE_KINDS)[number];

export interface Change {
  rule: string;
  kind: ChangeKind;
  /** Empty for a change to the rule itself. */
  files: string[];
  before: Value | null;
  after: Value | null;
  config: string;
}

/** One path, with the layers that each side applies to it. */
export interface Row {
  sample: Sample;
  before: readonly number[];
  after: readonly number[];
}

function own<Item>(record: Record<string, Item> | undefined, key: string): Item | undefined {
  return record && Object.hasOwn(record, key) ? record[key] : undefined;
}

function valueAt(side: SnapshotConfig, layers: readonly number[], id: string): Value | null {
  const merged = mergeRuleValues(
    layers.flatMap((at) => {
      const value = own(side.layers[at]?.rules, id);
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

function kindOfChange(before: Value | null, after: Value | null, defaults: readonly unknown[]): ChangeKind | undefined {
  if (!before) return after ? "added" : undefined;
  if (!after) return "removed";
  if (before[0] !== after[0]) return "severity";
  const optionsOf = ([, ...options]: Value): string =>
    fingerprint(withDefaults(withOneSpelling(options), withOneSpelling(defaults)));
  return before[0] !== "off" && optionsOf(before) !== optionsOf(after) ? "options" : undefined;
}

function kindOfUpgrade(before: SnapshotRule | undefined, after: SnapshotRule | undefined): ChangeKind | undefined {
  const existed = before && !before.unknown;
  const exists = after && !after.unknown;
  if (!existed) return exists ? "available" : undefined;
  if (!exists) return "gone";
  return after.deprecated && !before.deprecated ? "deprecated" : undefined;
}

export function diffConfigs(
  before: SnapshotConfig,
  after: SnapshotConfig,
  rows: readonly Row[],
  narrowed: boolean,
): Change[] {
  const scopes = [...groupBy(rows, (row) => `${row.before.join()} ${row.after.join()}`).values()];
  const descriptions = new Map<string, string[]>();
  const changes: Change[] = [];

  for (const rule of unique([...Object.keys(before.rules), ...Object.keys(after.rules)]).sort(compareText)) {
    const was = own(before.rules, rule);
    const is = own(after.rules, rule);
    const upgrade = kindOfUpgrade(was, is);
    if (upgrade) changes.push({ rule, kind: upgrade, files: [], before: null, after: null, config: after.config });

    // Newer rules declare defaults that older ones had in silence, so both sides are read with all that is known.
    const defaults = overDefaults(
      was?.defaults ?? [],
      (is?.defaults ?? []).map((option) => option ?? undefined),
    );
    const differences = scopes.flatMap((scope, at) => {
      const values = {
        before: valueAt(before, scope[0]?.before ?? [], rule),
        after: valueAt(after, scope[0]?.after ?? [], rule),
      };
      const kind = kindOfChange(values.before, values.after, defaults);
      return kind ? [{ at, kind, ...values }] : [];
    });
    for (const alike of groupBy(differences, (difference) =>
      JSON.stringify([difference.before, difference.after]),
    ).values()) {
      const [first] = alike;
      if (!first) continue;
      const files = cached(descriptions, alike.map(({ at }) => at).join(), () =>
        describeSamples(
          alike.flatMap(({ at }) => scopes[at] ?? []).map(({ sample }) => sample),
          !narrowed && alike.length === scopes.length,
        ),
      );
      changes.push({ rule, kind: first.kind, files, before: first.before, after: first.after, config: after.config });
    }
  }
  return changes.sort((a, b) => CHANGE_KINDS.indexOf(a.kind) - CHANGE_KINDS.indexOf(b.kind));
}
