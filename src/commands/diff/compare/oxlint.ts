// Compares an ESLint side with oxlint. oxlint can be asked only about real files, so made-up paths are not compared.
import path from "node:path";
import {
  extensionsOf,
  hasExtension,
  hasFileFilter,
  type FileFilterOptions,
  type Sample,
} from "../../../core/config/index.js";
import { eslintIdOf, isHelperRule } from "../../../core/knowledge/index.js";
import type { Oxlint } from "../../../core/oxlint/index.js";
import {
  cached,
  FindRulesError,
  isInside,
  relativePath,
  toResultValue,
  unique,
  type Context,
  type Value,
} from "../../../core/util/index.js";
import type { SnapshotConfig } from "../../snapshot/snapshot.js";
import { pathsToCompare } from "./paths.js";
import { isLintedByEither, toRows, type Row } from "./rows.js";
import { diffRules, isEnabled, resolveRuleValue, rulesSetFor, type Change } from "./rules.js";
import { diffSetups } from "./setup.js";
import type { Side, SideConfig } from "./side.js";
import type { SideComparison } from "./sides.js";

/** The real files that either linter may lint, each with the globs of both linters that match it. */
function collectRealFiles(before: Side, oxlint: Oxlint, narrowing: FileFilterOptions, context: Context): Sample[] {
  const { root } = before;
  const eslintFiles = pathsToCompare(root, [before, before], narrowing, context).samples.filter(({ found }) => found);
  const eslintPaths = new Set(eslintFiles.map((sample) => sample.path));
  const oxlintOnlyFiles = (narrowing.file === undefined ? oxlint.files : [])
    .filter((file) => isInside(root, file) && hasExtension(file, extensionsOf(narrowing)))
    .map((file) => relativePath(root, file))
    .filter((file) => !eslintPaths.has(file))
    .map((file): Sample => ({ path: file, globs: [], speculative: false, found: true }));
  return [...eslintFiles, ...oxlintOnlyFiles].map((sample) => ({
    ...sample,
    globs: unique([...sample.globs, ...oxlint.globsFor(path.join(root, sample.path), root)]),
  }));
}

/** The rules that oxlint runs on a file, by their ESLint ids. A rule that ESLint ran there keeps the id it had. */
function oxlintRulesFor({ before }: Row, file: string, oxlint: Oxlint): Record<string, Value> {
  const eslintIds = unique(rulesSetFor(before)).filter((id) => isEnabled(resolveRuleValue(before, id)));
  const coveredIds = new Set(eslintIds.flatMap((id) => [id, oxlint.program.ruleFor(id)?.id]));
  const addedIds = oxlint
    .enabledFor(file)
    .filter((id) => !coveredIds.has(id))
    .map(eslintIdOf);
  return Object.fromEntries(
    [...eslintIds, ...addedIds].flatMap((id) => {
      const status = oxlint.ruleStatus(id, file);
      return status.why === "runs" ? [[id, toResultValue(status.value)]] : [];
    }),
  );
}

/**
 * Replaces the `after` of each row with what oxlint does. oxlint is presented as a config with a single layer, and with
 * the rule definitions and defaults of the ESLint side, so that the ordinary comparison works on it.
 */
function withOxlintAsAfter(rows: readonly Row[], root: string, oxlint: Oxlint, configName: string): Row[] {
  const cache = new Map<SideConfig, Map<string, SideConfig>>();
  return rows.map((row) => {
    const { before } = row;
    const file = path.join(root, row.sample.path);
    const isLinted = oxlint.lints(file);
    if (!before) return row;
    const configsByScope = cached(cache, before.config, () => new Map());
    const config = cached(configsByScope, `${before.layers.join()} ${oxlint.fileGroupKey(file)}`, () => {
      const layers = [{ clauses: [], rules: oxlintRulesFor(row, file, oxlint) }];
      const stored: SnapshotConfig = { ...before.config.stored, config: configName, layers, setups: undefined };
      return { ...before.config, live: undefined, stored };
    });
    // If only one of the linters lints the file, that is the whole change. Marking it ignored skips its rules.
    const isIgnored = isLinted !== before.isLinted;
    const { localPath } = before;
    return { ...row, after: { config, layers: [0], isLinted, isIgnored, localPath, setup: () => undefined } };
  });
}

export function compareWithOxlint(
  before: Side,
  oxlint: Oxlint,
  configName: string,
  narrowing: FileFilterOptions,
  context: Context,
): SideComparison {
  const { root } = before;
  const isNarrowed = hasFileFilter(narrowing);
  const samples = collectRealFiles(before, oxlint, narrowing, context);
  const rows = withOxlintAsAfter(toRows(samples, before, before), root, oxlint, configName);
  const lintedRows = rows.filter(isLintedByEither);
  if (lintedRows.length === 0)
    throw new FindRulesError(`Neither ESLint nor oxlint lints a file that could be compared.`);
  const isInOxlint = new Map<string, boolean>();
  const withReasonForLoss = (change: Change): Change => {
    if (isEnabled(change.after)) return change;
    const hasRule = cached(isInOxlint, change.rule, () => oxlint.has(change.rule));
    return { ...change, oxlint: hasRule ? "not-run" : "lacks" };
  };
  const { changes } = diffRules(before, before, rows, isNarrowed);
  return {
    setup: diffSetups(rows, root, new Set(), isNarrowed).setup,
    changes: changes
      .filter((change) => (isEnabled(change.before) || isEnabled(change.after)) && !isHelperRule(change.rule))
      .map(withReasonForLoss),
    files: lintedRows.map((row) => ({
      path: row.sample.path,
      before: row.before?.isLinted ? row.before.config : undefined,
      after: undefined,
      hasSameSetup: false,
      canShareSyntaxTree: false,
      rules: Object.keys(row.after?.config.stored.layers[0]?.rules ?? {}),
    })),
  };
}
