// One round of repairs. It runs in a fresh process, which loads the copy as the earlier rounds left it. The top of
// rounds.ts has an example.
import type { ConfigWithOrigins } from "../../../core/config/index.js";
import type { Problem } from "../../../core/finding/index.js";
import { ruleOfMessage, UNUSED_DIRECTIVE } from "../../../core/lint/index.js";
import { FindRulesError, firstLineOf, groupBy, plural, uniqueBy, type Context } from "../../../core/util/index.js";
import { auditConfigs } from "../../../findings/audit-configs.js";
import { examine, type ExaminedSide } from "../side/examine.js";
import { crashProblems } from "../side/lint.js";
import { messagesOf } from "../side/run-command.js";
import type { SideInput, SideMessage } from "../side/types.js";
import { describeOldErrors } from "./old-errors.js";
import { RepairStep } from "./step.js";
import { updateBrokenPlugins } from "./steps/broken-plugins.js";
import { repairComments } from "./steps/comments.js";
import { repairThrowingRules, turnOffThrowingRules } from "./steps/compat.js";
import { repairCode, reportedFilesOf } from "./steps/debt.js";
import { fixNewProblems } from "./steps/fixes.js";
import { repairFlags } from "./steps/flags.js";
import { checkMigration, formatMigratedConfigs, migrate } from "./steps/migrate.js";
import { repairPresets } from "./steps/presets.js";
import { repairRules } from "./steps/rules.js";
import { replaceRunners } from "./steps/runners.js";
import type { LocatedMessage, RoundInput, RoundResult, StepResult } from "./types.js";

/** Repair steps by name, in the order in which they are tried. */
type StepTable = Record<string, (step: RepairStep) => void | Promise<void>>;

/**
 * Tries the steps in order, and stops at the first that does something. It skips the steps that did something in an
 * earlier round.
 */
async function runFirstStep(
  steps: StepTable,
  configs: readonly ConfigWithOrigins[],
  input: RoundInput,
  context: Context,
): Promise<StepResult | undefined> {
  for (const [name, run] of Object.entries(steps)) {
    const step = new RepairStep(name, input, context);
    if (step.earlierResult(name)) continue;
    await run(step);
    if (!step.isEmpty) return step.finish(configs);
  }
  return undefined;
}

function stepsBeforeLint(configs: readonly ConfigWithOrigins[], problems: readonly Problem[]): StepTable {
  return {
    flags: (step) => repairFlags(configs, step),
    rules: (step) => repairRules(configs, problems, step),
    compat(step) {
      for (const config of configs) repairThrowingRules(config, problems, step);
    },
    comments: (step) => repairComments(configs, step),
    layout: (step) => formatMigratedConfigs(configs, step),
  };
}

function stepsAfterLint({ configs, lintedConfigs, commandResults = [] }: ExaminedSide, context: Context): StepTable {
  return {
    crashes(step) {
      for (const config of lintedConfigs) repairThrowingRules(config, crashProblems(config, context), step);
    },
    stillThrowing(step) {
      if (!step.earlierResult("migration")) return;
      for (const config of lintedConfigs) turnOffThrowingRules(config, crashProblems(config, context), step);
    },
    code(step) {
      // If ESLint stopped in any command, the problems in the code are not all known.
      if (commandResults.every(({ files }) => files)) repairCode(configs, commandResults, step);
    },
  };
}

/** An unused directive is only a warning, so this step also runs if the lint passes. */
function removeUnusedDirectives({ configs, commandResults = [] }: ExaminedSide, step: RepairStep): void {
  const files = commandResults.flatMap((result) => reportedFilesOf(result, configs, step));
  for (const linted of uniqueBy(files, ({ file }) => file))
    if (linted.wasLinted) fixNewProblems(linted, step, UNUSED_DIRECTIVE);
}

/** Lists what still fails the lint, with a location where there is one. */
function listRemainingFailures(
  { report, commandResults = [] }: ExaminedSide,
  input: RoundInput,
  context: Context,
): LocatedMessage[] {
  const nowhere = { file: null, line: null, column: null };
  if (report.outcome.verdict !== "fails") return [];
  if (report.loadFailure !== null) return [{ ...nowhere, message: report.loadFailure }];
  const errors = messagesOf(commandResults, 2);
  const inCode: LocatedMessage[] = [];
  for (const [rule, group] of groupBy(errors, ruleOfMessage)) {
    const [first] = group;
    if (!first) continue;
    const { filePath, line = null, column = null } = first;
    const age = describeOldErrors(rule, group, input, context);
    const message = `${plural(group.length, "error")} of ${rule} (${age}): ${firstLineOf(first.message)}`;
    inCode.push({ file: context.show(filePath), line, column, message });
  }
  const isStopped = commandResults.some(({ files }) => !files);
  const stopping = report.findings.filter(({ consequence }) => isStopped && consequence === "stops");
  const located = [...stopping.map(({ file, line, column, message }) => ({ file, line, column, message })), ...inCode];
  return located.length > 0 ? located : report.outcome.reasons.map((message) => ({ ...nowhere, message }));
}

export async function repairRound(
  side: SideInput,
  input: RoundInput,
  context: Context,
  send: (message: SideMessage) => void,
): Promise<RoundResult> {
  const audit = (): Promise<Awaited<ReturnType<typeof auditConfigs>> | undefined> =>
    auditConfigs({ ...side.options, entry: "never" }, context).catch((error: unknown) => {
      if (error instanceof FindRulesError) return undefined;
      throw error;
    });
  const migrationSteps: StepTable = {
    runners: replaceRunners,
    plugins: updateBrokenPlugins,
    migration: (step) => migrate(async () => (await audit())?.problems ?? [], step),
    comparison: (step) => checkMigration(side.members, step),
  };
  const migration = await runFirstStep(migrationSteps, [], input, context);
  if (migration) return { done: migration };
  const loaded = await audit();
  // An outdated preset can keep the config from loading, so this step does not need a loaded config.
  if (!loaded || loaded.configs.some(({ config }) => config.refused.length > 0)) {
    const presets = await runFirstStep({ presets: repairPresets }, [], input, context);
    if (presets) return { done: presets };
  }
  if (loaded) {
    const done = await runFirstStep(stepsBeforeLint(loaded.configs, loaded.problems), loaded.configs, input, context);
    if (done) return { done };
  }

  const examined = await examine(side, context, send, loaded);
  const fails = examined.report.outcome.verdict === "fails";
  const steps: StepTable = {
    ...(fails && stepsAfterLint(examined, context)),
    directives: (step) => removeUnusedDirectives(examined, step),
  };
  const done = await runFirstStep(steps, examined.configs, input, context);
  return done ? { done } : { report: examined.report, remaining: listRemainingFailures(examined, input, context) };
}
