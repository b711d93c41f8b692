// Handles the new problems in the code. They are fixed where that is safe. The rest are suppressed only in their own
// files, so that the rule still applies to new code.
import path from "node:path";
import { findConfigForFile, type ConfigWithOrigins } from "../../../../core/config/index.js";
import { appendLayers, Multiline, prependLayers } from "../../../../core/edit/index.js";
import { suppressionsFileOf, type LintCommand } from "../../../../core/eslint/index.js";
import {
  countOfEntry,
  findSuppressions,
  printSuppressions,
  type SuppressionsFile,
} from "../../../../core/lint/index.js";
import {
  cached,
  groupBy,
  literalGlob,
  relativePath,
  sum,
  truncateList,
  unique,
  uniqueBy,
} from "../../../../core/util/index.js";
import { maxWarningsOf, messagesBeforeSuppressions, type LintCommandResult } from "../../side/run-command.js";
import type { RepairStep } from "../step.js";
import { suppressWithComments } from "./disable-comments.js";
import { fixNewProblems, type ReportedFile } from "./fixes.js";
import { layerOf } from "./layers.js";
import { toDebt, type NewProblems } from "./new-problems.js";

export function reportedFilesOf(
  { command, files = [] }: LintCommandResult,
  configs: readonly ConfigWithOrigins[],
  step: RepairStep,
): ReportedFile[] {
  const { before, history } = step.input;
  const lintedBefore = new Map(before.linted ?? []);
  const renames = new Map(history.flatMap((done) => done.renames));
  return files.flatMap((result) => {
    const file = result.filePath;
    const opened = findConfigForFile(
      configs.map(({ config }) => config.opened),
      file,
    );
    const { config } = configs.find((candidate) => candidate.config.opened === opened) ?? {};
    const messages = messagesBeforeSuppressions(result);
    const name = step.context.show(file);
    const countBefore = (rule: string, isError?: boolean): number => {
      const reported = lintedBefore.get(name)?.reported ?? [];
      const ofRule = reported.filter((problem) => (renames.get(problem.rule) ?? problem.rule) === rule);
      return isError === undefined ? ofRule.length : ofRule.filter((problem) => problem.isError === isError).length;
    };
    return config ? { file, config, command, messages, countBefore, wasLinted: lintedBefore.has(name) } : [];
  });
}

/**
 * Returns the bulk suppressions that the file's command reads, or `undefined` if it cannot use any. A framework's
 * runner calls ESLint's API, which may not read them.
 */
function suppressionsOf({ command, config }: ReportedFile, step: RepairStep): SuppressionsFile | undefined {
  const { cwd, suppressionsLocation } = command.invocation;
  const isRunByFramework = command.api !== undefined || command.origin.target !== undefined;
  const file = isRunByFramework ? undefined : suppressionsFileOf(config.eslint, cwd, suppressionsLocation);
  if (file === undefined) return undefined;
  const existing = findSuppressions([config.opened], "the lint", step.context).find(
    (suppressions) => suppressions.file === file,
  );
  return existing ?? { file, directory: cwd, text: "{\n  }\n", suppressed: {} };
}

/** Sets each suppressed count to the current number of errors. ESLint also fails if a count is too high. */
function updateSuppressions(suppressions: SuppressionsFile, files: readonly ReportedFile[], step: RepairStep): void {
  const suppressed = structuredClone(suppressions.suppressed);
  const added: NewProblems[] = [];
  let lowered = 0;
  for (const linted of files) {
    const name = relativePath(suppressions.directory, linted.file);
    const errors = groupBy(
      linted.messages.filter(({ severity, ruleId }) => severity === 2 && ruleId !== null),
      ({ ruleId }) => ruleId ?? "",
    );
    const entries = new Map(Object.entries(suppressed[name] ?? {}));
    for (const rule of new Set([...errors.keys(), ...entries.keys()])) {
      const messages = errors.get(rule) ?? [];
      const suppressedCount = countOfEntry(entries.get(rule));
      // If the count was already wrong before the upgrade, the upgrade did not cause the failure.
      if (messages.length === suppressedCount || linted.countBefore(rule, true) !== suppressedCount) continue;
      if (messages.length > suppressedCount)
        added.push({ linted, rule, messages, newCount: messages.length - suppressedCount });
      else lowered++;
      if (messages.length === 0) entries.delete(rule);
      else entries.set(rule, { count: messages.length });
    }
    if (entries.size > 0) suppressed[name] = Object.fromEntries(entries);
    else Reflect.deleteProperty(suppressed, name);
  }
  if (added.length + lowered === 0) return;
  step.write(suppressions.file, printSuppressions(suppressions, suppressed));
  step.result.debt.push(...toDebt(added, "suppressions", suppressions.file, step));
  if (lowered > 0) step.addRepair("rule", "Pruned the suppressions of problems that are gone.", suppressions.file);
}

function newProblemsIn(linted: ReportedFile, severity: number): NewProblems[] {
  const byRule = groupBy(
    linted.messages.filter((message) => message.severity === severity && message.ruleId !== null),
    ({ ruleId }) => ruleId ?? "",
  );
  return [...byRule].flatMap(([rule, messages]) => {
    const countBefore = linted.countBefore(rule, severity === 2);
    const isNew = severity === 2 ? countBefore === 0 : messages.length > countBefore;
    return isNew && linted.config.rules.has(rule)
      ? { linted, rule, messages, newCount: messages.length - countBefore }
      : [];
  });
}

/** Appends layers that turn each rule off for the files with its problems. */
function suppressWithOverrides(
  problems: readonly NewProblems[],
  configWithOrigins: ConfigWithOrigins,
  step: RepairStep,
): void {
  const { directory, file } = configWithOrigins.config.opened.source;
  const filesOf = (group: readonly NewProblems[]): string[] =>
    unique(group.map(({ linted }) => literalGlob(relativePath(directory, linted.file)))).sort();
  const byFiles = groupBy(
    groupBy(problems, ({ rule }) => rule),
    ([, group]) => JSON.stringify(filesOf(group)),
  );
  const layers = [...byFiles.values()].map((rules) =>
    layerOf(
      {
        key: "files",
        value: filesOf(rules[0]?.[1] ?? []),
        comment: "These files have new problems since the upgrade. Fix them, then remove this object.",
      },
      {
        key: "rules",
        value: new Multiline(
          "object",
          rules.map(([key]) => ({ key, value: "off" })),
        ),
      },
    ),
  );
  appendLayers(
    layers,
    problems.map(({ rule }) => rule),
    configWithOrigins,
    step.draft,
  );
  step.result.debt.push(...toDebt(problems, "override", file, step));
}

function hasTooManyWarnings(command: LintCommand, files: readonly ReportedFile[]): boolean {
  const allowed = maxWarningsOf(command);
  const warnings = sum(files.map(({ messages }) => messages.filter(({ severity }) => severity === 1).length));
  return allowed >= 0 && warnings > allowed;
}

/** If more files than this fail, and the old lint read no file of their type, they are ignored by extension. */
const MAX_LISTED_FILES = 3;

/**
 * After a migration, ESLint lints more files, such as .mjs files and the new config. This ignores the newly linted
 * files that have errors, and returns them.
 */
function ignoreNewlyLinted(
  files: readonly ReportedFile[],
  configWithOrigins: ConfigWithOrigins,
  step: RepairStep,
): ReportedFile[] {
  const { source } = configWithOrigins.config.opened;
  const failing = files.filter(
    ({ wasLinted, config, messages }) =>
      config === configWithOrigins.config && !wasLinted && messages.some(({ severity }) => severity === 2),
  );
  if (!step.earlierResult("migration") || failing.length === 0) return [];
  const globs = configWithOrigins.config.layers
    .filter((layer) => configWithOrigins.origins.layer(layer).own)
    .flatMap((layer) => layer.globs);
  const patterns = [...groupBy(failing, ({ file }) => path.extname(file))].flatMap(([extension, group]) => {
    const isNewType = !files.some(({ file, wasLinted }) => wasLinted && path.extname(file) === extension);
    const extensionGlob = `**/*${literalGlob(extension)}`;
    // If one of the project's layers names this type, the old lint would have read a future file that matches it.
    const isNamedByLayer = globs.some((glob) => glob !== extensionGlob && glob.includes(extension.slice(1)));
    if (isNewType && !isNamedByLayer && extension !== "" && group.length > MAX_LISTED_FILES) return extensionGlob;
    return group.map(({ file }) => literalGlob(relativePath(source.directory, file)));
  });
  const comment = "The eslintrc config did not lint these files, and they have errors.";
  if (!prependLayers([layerOf({ key: "ignores", value: patterns, comment })], configWithOrigins, step.draft)) return [];
  step.addRepair("migration", `Ignored ${truncateList(patterns)}, which the old config did not lint.`, source.file);
  return failing;
}

export function repairCode(
  configs: readonly ConfigWithOrigins[],
  commandResults: readonly LintCommandResult[],
  step: RepairStep,
): void {
  // A file belongs to the first command that lints it. Runners come first, because they read no suppressions file, and
  // an override that they obey also works for `eslint` itself.
  const ordered = unique([...commandResults.filter(({ command }) => command.api), ...commandResults]);
  const all = uniqueBy(
    ordered.flatMap((result) => reportedFilesOf(result, configs, step)),
    ({ file }) => file,
  );
  // Config files are edited through the draft, so autofixes must not write them.
  const isConfig = (file: string): boolean => configs.some(({ origins }) => origins.files.has(file));
  const fixed = all.map((linted) => {
    const isNewlyLinted = !linted.wasLinted && step.earlierResult("migration") !== undefined;
    return isNewlyLinted || isConfig(linted.file) ? linted : { ...linted, messages: fixNewProblems(linted, step) };
  });
  const ignored = configs.flatMap((configWithOrigins) => ignoreNewlyLinted(fixed, configWithOrigins, step));
  const unsuppressed: NewProblems[] = [];
  const bySuppressionsFile = new Map<string, { suppressions: SuppressionsFile; files: ReportedFile[] }>();
  const kept = fixed.filter((linted) => !ignored.includes(linted));
  for (const files of groupBy(kept, (linted) => linted.command).values()) {
    const suppressions = files[0] && suppressionsOf(files[0], step);
    if (suppressions)
      cached(bySuppressionsFile, suppressions.file, () => ({ suppressions, files: [] })).files.push(...files);
    else unsuppressed.push(...files.flatMap((linted) => newProblemsIn(linted, 2)));
  }
  // Bulk suppressions do not hide warnings.
  const withTooManyWarnings = commandResults.flatMap(({ command, files = [] }) => {
    const names = new Set(files.map(({ filePath }) => filePath));
    const ofCommand = kept.filter(({ file }) => names.has(file));
    return hasTooManyWarnings(command, ofCommand) ? ofCommand : [];
  });
  unsuppressed.push(...unique(withTooManyWarnings).flatMap((linted) => newProblemsIn(linted, 1)));
  for (const { suppressions, files } of bySuppressionsFile.values()) updateSuppressions(suppressions, files, step);
  const forOverrides = suppressWithComments(unsuppressed, isConfig, step);
  for (const configWithOrigins of configs) {
    const ofConfig = forOverrides.filter(({ linted }) => linted.config === configWithOrigins.config);
    if (ofConfig.length > 0) suppressWithOverrides(ofConfig, configWithOrigins, step);
  }
}
