import path from "node:path";
import type { Problem } from "../../audit/index.js";
import { readSuppressions } from "../../config/index.js";
import { applySuppressions, refusalOfArguments, refusalOfFormatter, type FileMessages } from "../../eslint/index.js";
import { groupBy, isOn, plural, sum, unique, uniqueBy, type Context } from "../../shared/index.js";
import type { LintedRun, Run } from "./lint.js";
import type { LintOutcome } from "./types.js";

/** `check` asks ESLint only about the flags that choose the config and the files. */
export function refusedScripts(runs: readonly Run[]): Problem[] {
  return uniqueBy(runs, ({ script }) => script?.invocation.cwd).flatMap(({ config, script }): Problem[] => {
    if (!script) return [];
    const { cwd } = script.invocation;
    const reason =
      refusalOfArguments(config.eslint, config.opened.format, script.reporting.flags) ??
      refusalOfFormatter(config.eslint, script.reporting.formatter, cwd);
    if (reason === undefined) return [];
    return [
      {
        code: "cannot-lint",
        config,
        rule: null,
        author: { own: true, package: null, file: path.join(cwd, "package.json") },
        repairs: [],
        obstacle: { why: "script", name: script.name, reason },
        files: [],
        example: undefined,
        stopsToday: true,
      },
    ];
  });
}

/** Whether ESLint refuses the rules of a file that the project has. The lint itself went on without those. */
async function refusesRules({ config, files }: LintedRun, problems: readonly Problem[]): Promise<boolean> {
  const unknown = problems.flatMap(
    (each) => (each.code === "unknown-rule" && each.config === config && each.rule) || [],
  );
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
  runs: readonly LintedRun[],
  problems: readonly Problem[],
  isLinted: boolean,
): Promise<string[]> {
  const obstacles = problems.flatMap((problem) =>
    problem.code === "cannot-lint" && problem.stopsToday ? problem : [],
  );
  if (obstacles.some(({ obstacle }) => obstacle.why === "eslintrc")) return ["ESLint finds no config"];
  if (obstacles.some(({ obstacle }) => obstacle.why === "script")) return ["ESLint refuses the lint script"];
  // What throws on a sample text may not on the project's files, and then those decide.
  const thrown = isLinted
    ? runs.flatMap(({ files }) => files.flatMap(({ linted }) => linted.crashes))
    : obstacles.filter(({ rule }) => rule !== null);
  const rules = unique(thrown.flatMap(({ rule }) => rule ?? []));
  const what = rules.length === 1 ? `${rules.join()} throws` : `${rules.length} rules throw`;
  const reasons = rules.length === 0 ? [] : [isLinted ? `${what} on your files` : what];
  if ([...obstacles, ...thrown].some(({ rule }) => rule === null)) return [...reasons, "ESLint stops at the config"];
  for (const run of runs)
    if (await refusesRules(run, problems)) return [...reasons, "the config has rules that ESLint refuses"];
  return reasons;
}

/** What one `eslint` command ends with. */
function tally(runs: readonly LintedRun[], context: Context): { errors: number; warnings: number; reasons: string[] } {
  const [first] = runs;
  if (!first) return { errors: 0, warnings: 0, reasons: [] };
  const { config, script } = first;
  const { maxWarnings = -1, fixes, suppressionsFile, passesOnUnpruned } = script?.reporting ?? {};
  const all: FileMessages[] = runs.flatMap(({ files }) =>
    files.map(({ file, linted }) => ({
      filePath: file,
      messages: linted.reported
        .filter(({ hasFix }) => !(fixes && hasFix))
        .map(({ rule, isError }) => ({ ruleId: rule, severity: isError ? 2 : 1 })),
    })),
  );
  const suppressions = readSuppressions([config.opened.source], context).find(
    ({ file, directory }) => file === path.resolve(directory, suppressionsFile ?? "eslint-suppressions.json"),
  );
  const { files, unused } = suppressions
    ? applySuppressions(config.eslint, suppressions, all)
    : { files: all, unused: 0 };
  const messages = files.flatMap((file) => file.messages);
  const errors = messages.filter(({ severity }) => severity === 2).length;
  const warnings = messages.length - errors;
  const reasons: string[] = [];
  if (maxWarnings >= 0 && warnings > maxWarnings)
    reasons.push(`${plural(warnings, "warning")}, where --max-warnings allows ${maxWarnings}`);
  if (unused > 0 && !passesOnUnpruned)
    reasons.push(`the bulk suppressions of ${plural(unused, "file")} need eslint --prune-suppressions`);
  return { errors, warnings, reasons };
}

export function stoppedBy(reasons: string[]): LintOutcome {
  return { verdict: "fails", reasons, errors: null, warnings: null };
}

/** How the project's lint script, or else `eslint .`, ends. `isLinted` says whether the rules ran on the files. */
export async function outcomeOf(
  runs: readonly LintedRun[],
  problems: readonly Problem[],
  isLinted: boolean,
  context: Context,
): Promise<LintOutcome> {
  const stops = await whatStops(runs, problems, isLinted);
  if (stops.length > 0) return stoppedBy(stops);
  if (!isLinted) {
    const reported = runs.flatMap(({ files }) => files.flatMap(({ linted }) => linted.reported));
    if (reported.length > 0) return stoppedBy([`${plural(reported.length, "error")} in ESLint's comments`]);
    return { verdict: "unknown", reasons: [], errors: null, warnings: null };
  }

  const commands = groupBy(runs, ({ script }) => script?.invocation.cwd);
  const tallies = [...commands.values()].map((alike) => tally(alike, context));
  const errors = sum(tallies.map((each) => each.errors));
  const reasons = [...(errors > 0 ? [plural(errors, "error")] : []), ...tallies.flatMap((each) => each.reasons)];
  const warnings = sum(tallies.map((each) => each.warnings));
  return { verdict: reasons.length > 0 ? "fails" : "passes", reasons, errors, warnings };
}
