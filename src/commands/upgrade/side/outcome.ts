import { readArguments, valuesOf } from "../../../core/eslint/index.js";
import type { Problem } from "../../../core/finding/index.js";
import { isOn, plural, sum, unique, uniqueBy, type Context } from "../../../core/util/index.js";
import { cannotLint } from "../../../findings/cannot-lint/index.js";
import { unknownRule } from "../../../findings/unknown-rule.js";
import type { LintedConfig } from "./lint.js";
import type { CommandResult } from "./run-command.js";
import type { LintOutcome } from "./types.js";

/** Whether ESLint refuses the rules of a file that the project has. The lint itself went on without those. */
async function refusesRules({ config, files }: LintedConfig, problems: readonly Problem[]): Promise<boolean> {
  const unknown = problems.flatMap((each) => (unknownRule.is(each) && each.config === config && each.rule) || []);
  for (const { file, scope } of uniqueBy(files, (each) => each.scope)) {
    // Under eslintrc it does not throw at an unknown rule, and reports an error in each file.
    if (unknown.some((id) => isOn(config.valueIn(scope, id)) && !config.rules.has(id))) return true;
    try {
      await config.opened.calculateRules(file);
    } catch {
      return true;
    }
  }
  return false;
}

async function whatStops(
  configs: readonly LintedConfig[],
  problems: readonly Problem[],
  isLinted: boolean,
): Promise<string[]> {
  const failures = problems.flatMap((problem) =>
    cannotLint.is(problem) && problem.data.stopsToday ? { rule: problem.rule, failure: problem.data.failure } : [],
  );
  if (failures.some(({ failure }) => failure.why === "eslintrc")) return ["ESLint finds no config"];
  const [refusal] = failures.flatMap(({ failure }) => (failure.why === "script" ? failure.reason : []));
  if (refusal !== undefined) return [`ESLint refuses the lint script: ${refusal.replace(/\.(?:\s.*)?$/su, "")}`];
  // What throws on a sample text may not on the project's files, and then those decide.
  const thrown = isLinted
    ? configs.flatMap(({ files }) => files.flatMap(({ linted }) => linted.crashes))
    : failures.filter(({ rule }) => rule !== null);
  const rules = unique(thrown.flatMap(({ rule }) => rule ?? []));
  const what = rules.length === 1 ? `${rules.join()} throws` : `${rules.length} rules throw`;
  const reasons = rules.length === 0 ? [] : [isLinted ? `${what} on your files` : what];
  const isOfFiles = ({ failure }: (typeof failures)[number]): boolean =>
    ["unparsed", "untypable", "rival-roots", "resolver"].includes(failure.why);
  if (!isLinted && failures.some(isOfFiles)) reasons.push("ESLint cannot read your files");
  if ([...failures.filter((each) => !isOfFiles(each)), ...thrown].some(({ rule }) => rule === null))
    return [...reasons, "ESLint stops at the config"];
  for (const each of configs)
    if (await refusesRules(each, problems)) return [...reasons, "the config has rules that ESLint refuses"];
  return reasons;
}

export function stoppedBy(reasons: string[]): LintOutcome {
  return { verdict: "fails", reasons, errors: null, warnings: null, commands: [] };
}

/** What can be said where no rule ran on the files. */
export async function outcomeWithoutLint(
  configs: readonly LintedConfig[],
  problems: readonly Problem[],
): Promise<LintOutcome> {
  const stops = await whatStops(configs, problems, false);
  if (stops.length > 0) return stoppedBy(stops);
  const reported = configs.flatMap(({ files }) => files.flatMap(({ linted }) => linted.reported));
  if (reported.length > 0) return stoppedBy([`${plural(reported.length, "error")} in ESLint's comments`]);
  return { ...stoppedBy([]), verdict: "unknown" };
}

function countOf(severity: number, { files = [] }: CommandResult): number {
  return files.flatMap(({ messages }) => messages).filter((message) => message.severity === severity).length;
}

/** Why a command that ran to its end failed, its errors aside. */
function otherReasonsOf(result: CommandResult): string[] {
  const allowed = Number(valuesOf(readArguments(result.command.args).flags, "max-warnings").at(-1));
  const warnings = countOf(1, result);
  const reasons = [
    ...(allowed >= 0 && warnings > allowed
      ? [`${plural(warnings, "warning")}, where --max-warnings allows ${allowed}`]
      : []),
    ...(result.complaint.includes("suppressions left")
      ? ["the bulk suppressions need eslint --prune-suppressions"]
      : []),
  ];
  return reasons.length > 0 || countOf(2, result) > 0 ? reasons : [result.complaint];
}

/** The exit codes decide. All else only says why. */
export async function outcomeOf(
  results: readonly CommandResult[],
  configs: readonly LintedConfig[],
  problems: readonly Problem[],
  context: Context,
): Promise<LintOutcome> {
  const commands = results.map(({ command: { invocation, args }, exitCode }) => ({
    directory: context.show(invocation.cwd),
    args,
    exitCode,
  }));
  const failed = results.filter(({ exitCode }) => exitCode !== 0);
  const stopped = failed.filter(({ files }) => !files);
  if (stopped.length > 0) {
    const known = await whatStops(configs, problems, true);
    return {
      ...stoppedBy(known.length > 0 ? known : unique(stopped.map(({ complaint }) => `ESLint stops: ${complaint}`))),
      commands,
    };
  }
  const errors = sum(results.map((result) => countOf(2, result)));
  const warnings = sum(results.map((result) => countOf(1, result)));
  const reasons = [...(errors > 0 ? [plural(errors, "error")] : []), ...unique(failed.flatMap(otherReasonsOf))];
  return { verdict: failed.length > 0 ? "fails" : "passes", reasons, errors, warnings, commands };
}
