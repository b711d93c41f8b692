// oxlint as the second side of a diff. It can be asked only about real files, so no path is made up.
import path from "node:path";
import { extensionsOf, hasExtension, isNarrowing, type Narrowing, type Sample } from "../../../core/config/index.js";
import { eslintIdOf, isHelperRule } from "../../../core/knowledge/index.js";
import type { Oxlint } from "../../../core/oxlint/index.js";
import {
  cached,
  FindRulesError,
  isInside,
  relativePath,
  toValue,
  unique,
  type Context,
  type Value,
} from "../../../core/util/index.js";
import type { SnapshotConfig } from "../../snapshot/snapshot.js";
import { pathsToCompare } from "./paths.js";
import { toRows, type Row } from "./rows.js";
import { diffRules, valueAt, type Change } from "./rules.js";
import { diffSetups } from "./setup.js";
import type { Side, SideConfig } from "./side.js";
import type { Comparison } from "./sides.js";

function runs(value: Value | null): boolean {
  return value !== null && value[0] !== "off";
}

/** The files of either linter, each with the globs of both. */
function samplesOf(before: Side, oxlint: Oxlint, narrowing: Narrowing, context: Context): Sample[] {
  const { root } = before;
  const found = pathsToCompare(root, [before, before], narrowing, context).samples.filter((sample) => sample.found);
  const known = new Set(found.map((sample) => sample.path));
  const others = (narrowing.file === undefined ? oxlint.files : [])
    .filter((file) => isInside(root, file) && hasExtension(file, extensionsOf(narrowing)))
    .map((file) => relativePath(root, file))
    .filter((file) => !known.has(file))
    .map((file): Sample => ({ path: file, globs: [], speculative: false, found: true }));
  return [...found, ...others].map((sample) => ({
    ...sample,
    globs: unique([...sample.globs, ...oxlint.globsFor(path.join(root, sample.path), root)]),
  }));
}

/** What oxlint runs on a file. A rule goes by the id under which ESLint had it there. */
function rulesFor({ before }: Row, file: string, oxlint: Oxlint): Record<string, Value> {
  const set = before?.layers.flatMap((at) => Object.keys(before.config.stored.layers[at]?.rules ?? {})) ?? [];
  const had = unique(set).filter((id) => runs(valueAt(before, id)));
  const taken = new Set(had.flatMap((id) => [id, oxlint.program.ruleFor(id)?.id]));
  const ids = [
    ...had,
    ...oxlint
      .enabledFor(file)
      .filter((id) => !taken.has(id))
      .map(eslintIdOf),
  ];
  return Object.fromEntries(
    ids.flatMap((id) => {
      const handling = oxlint.handling(id, file);
      return handling.why === "runs" ? [[id, toValue(handling.value)]] : [];
    }),
  );
}

/** Gives each row oxlint's treatment, as one layer of a config that has the old side's rules and defaults. */
function withOxlint(rows: readonly Row[], root: string, oxlint: Oxlint, name: string): Row[] {
  const configs = new Map<SideConfig, Map<string, SideConfig>>();
  return rows.map((row) => {
    const { before } = row;
    const file = path.join(root, row.sample.path);
    const isLinted = oxlint.lints(file);
    if (!before) return row;
    const config = cached(
      cached(configs, before.config, () => new Map()),
      `${before.layers.join()} ${oxlint.kindOf(file)}`,
      () => {
        const layers = [{ clauses: [], rules: rulesFor(row, file, oxlint) }];
        const stored: SnapshotConfig = { ...before.config.stored, config: name, layers, setups: undefined };
        return { ...before.config, live: undefined, stored };
      },
    );
    // Where only one of them lints, that is the whole change.
    const isIgnored = isLinted !== before.isLinted;
    return { ...row, after: { config, layers: [0], isLinted, isIgnored, local: before.local, setup: () => undefined } };
  });
}

export function compareWithOxlint(
  before: Side,
  oxlint: Oxlint,
  name: string,
  narrowing: Narrowing,
  context: Context,
): Comparison {
  const { root } = before;
  const isNarrowed = isNarrowing(narrowing);
  const rows = withOxlint(toRows(samplesOf(before, oxlint, narrowing, context), before, before), root, oxlint, name);
  const linted = rows.filter((row) => row.before?.isLinted || row.after?.isLinted);
  if (linted.length === 0) throw new FindRulesError(`Neither ESLint nor oxlint lints a file that could be compared.`);
  const isInOxlint = new Map<string, boolean>();
  const withReason = (change: Change): Change => {
    if (runs(change.after)) return change;
    const has = cached(isInOxlint, change.rule, () => oxlint.has(change.rule));
    return { ...change, oxlint: has ? "not-run" : "lacks" };
  };
  const { changes } = diffRules(before, before, rows, isNarrowed);
  return {
    setup: diffSetups(rows, root, new Set(), isNarrowed).setup,
    changes: changes
      .filter((change) => (runs(change.before) || runs(change.after)) && !isHelperRule(change.rule))
      .map(withReason),
    files: linted.map((row) => ({
      path: row.sample.path,
      before: row.before?.isLinted ? row.before.config : undefined,
      after: undefined,
      hasSameSetup: false,
      isParsedAlike: false,
      rules: Object.keys(row.after?.config.stored.layers[0]?.rules ?? {}),
    })),
  };
}
