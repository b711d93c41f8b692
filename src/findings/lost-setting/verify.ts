// Tries the rules that would come back if a lost spread were mended.
import type { ResolvedConfig } from "../../core/config/index.js";
import { restoredSetting, type Repair } from "../../core/edit/index.js";
import type { Problem } from "../../core/finding/index.js";
import { Evidence, filesIfAny, Runner, threadCount, type Question, type RunnerOptions } from "../../core/lint/index.js";
import { findUncertainty, UNCERTAINTY_MESSAGES } from "../../core/rules/index.js";
import { isOn, isSameValue, mergeRuleValues, plural, sum, unique, type Context } from "../../core/util/index.js";

type Restoring = NonNullable<Repair["restores"]>;

/** What to ask of the code, or why the repair cannot be made whatever the answer. */
function questionsOn(restoring: Restoring, config: ResolvedConfig): Question[] | string {
  if (config.opened.source.invocation?.ignorePatterns.length)
    return "the rules that come back were not tried on the files behind the lint script's --ignore-pattern";
  const questions: Question[] = [];
  for (const id of Object.keys(restoring.rules)) {
    const uncertainty = findUncertainty([id], config);
    if (uncertainty ?? config.examine([restoring.layer, ...config.layersDeciding(id)]) === "some")
      return UNCERTAINTY_MESSAGES[uncertainty ?? "overlaps"];
    for (const scope of config.scopes.filter(({ speculative }) => !speculative)) {
      const restored = restoredSetting(restoring, id, scope);
      const settings = [...(restored ? [restored] : []), ...config.settingsIn(scope, id)];
      const before = config.valueIn(scope, id);
      const after = mergeRuleValues(settings.sort((a, b) => a.layer.index - b.layer.index).map(({ value }) => value));
      if (isOn(before) && !isOn(after)) return `that would turn "${id}" off`;
      if (!isOn(after) || isSameValue(before, after)) continue;
      const rule = scope.rule(id);
      if (!rule) return `"${id}" is not loaded there`;
      questions.push({ rule, options: after.options, config, scope });
    }
  }
  return questions;
}

function objectionTo(questions: readonly Question[], evidence: Evidence): string | undefined {
  const answers = questions.flatMap((question) => evidence.ask(question) ?? []);
  const count = sum(answers.flatMap(({ files, suppressed }) => [...files.values(), ...suppressed.values()]));
  if (count > 0) return `the rules that come back would find ${plural(count, "problem")}`;
  return answers.find(({ uncertainty }) => uncertainty)?.uncertainty;
}

/** Keeps the repair of a lost spread only if the code passes. Other repairs of its rules then wait for the next round. */
export async function withRestoringProved(
  problems: readonly Problem[],
  configs: readonly ResolvedConfig[],
  options: RunnerOptions,
  context: Context,
): Promise<Problem[]> {
  const restoring = problems.flatMap(({ config, repairs }) =>
    repairs.flatMap(({ member, restores }) => (restores ? { member, restores, config } : [])),
  );
  if (restoring.length === 0) return [...problems];
  const evidence = new Evidence(configs, filesIfAny(configs, context), context);
  const asked = restoring.map((each) => ({ ...each, questions: questionsOn(each.restores, each.config) }));
  for (const { questions } of asked)
    if (Array.isArray(questions)) questions.forEach((question) => evidence.ask(question));
  const runner = new Runner({ configs }, threadCount("auto", evidence.targets, configs, 1), options, context);
  await evidence.gather(runner).finally(() => runner.close());

  const objections = new Map(
    asked.flatMap(({ member, questions }) => {
      const objection = Array.isArray(questions) ? objectionTo(questions, evidence) : questions;
      return objection === undefined ? [] : [[member, objection] as const];
    }),
  );
  const returning = unique(
    asked.flatMap(({ member, restores }) => (objections.has(member) ? [] : Object.keys(restores.rules))),
  );
  return problems.map((problem) => {
    const leftBecause = problem.repairs.map(({ member }) => objections.get(member)).find(Boolean);
    if (leftBecause !== undefined) return { ...problem, repairs: [], leftBecause };
    return returning.includes(problem.rule ?? "") ? { ...problem, repairs: [] } : problem;
  });
}
