import type { ConfigSource } from "../eslint/index.js";
import { FindRulesError, plural, type Context, type Threads } from "../util/index.js";
import { CRASH, crashProblems, increases, ruleOfKey, type Problems } from "./problems.js";
import { Runner, type RunnerOptions } from "./runner.js";
import type { LintTarget } from "./types.js";

export interface NewProblem {
  /** The first file that has one. */
  file: string;
  rule: string;
  isError: boolean;
  count: number;
}

/** By file. */
export type Baseline = ReadonlyMap<string, Problems> & {
  /** The bulk suppressions were applied to it, and so are to what it is compared with. */
  isSuppressed?: boolean;
};

/** What the project's ESLint reports for each file. */
async function lintAll(targets: readonly LintTarget[], runner: Runner, step: string): Promise<Map<string, Problems>> {
  const problems = new Map<string, Problems>();
  await runner.run({
    kind: "lint",
    step,
    targets,
    input: () => null,
    onResult: ({ file }, found) => problems.set(file, found instanceof Error ? crashProblems(found.message) : found),
  });
  return problems;
}

/** What ESLint reports before an edit. If it throws, nothing could be compared with that. */
export async function takeBaseline(
  targets: readonly LintTarget[],
  runner: Runner,
  context: Context,
): Promise<Baseline> {
  const baseline = await lintAll(targets, runner, "linting as before");
  for (const [file, problems] of baseline) {
    const crash = [...problems.keys()].map(ruleOfKey).find((rule) => rule.startsWith(CRASH));
    if (crash === undefined) continue;
    throw new FindRulesError(
      `ESLint fails on ${context.show(file)}, so no edit can be proved safe. Mend that first (find-rules check may help):${crash.slice(CRASH.length)}`,
    );
  }
  return Object.assign(baseline, { isSuppressed: true });
}

export function describeNewProblem({ file, rule, isError, count }: NewProblem): string {
  return `ESLint would report ${plural(count, isError ? "new error" : "new warning")} of ${rule}, first in ${file}`;
}

/** Lints with the configs as they are on disk now, and returns what was not in `baseline`, by rule and severity. */
export async function findNewProblems(
  baseline: Baseline,
  targets: readonly LintTarget[],
  sources: ConfigSource[],
  threads: number,
  options: RunnerOptions,
  context: Context,
  thread?: Threads,
): Promise<NewProblem[]> {
  const runner = new Runner(
    { sources, thread },
    threads,
    { ...options, ignoresSuppressions: !baseline.isSuppressed },
    context,
  );
  try {
    const found = new Map<string, NewProblem>();
    for (const [file, problems] of await lintAll(targets, runner, "verifying")) {
      for (const [key, count] of increases(baseline.get(file) ?? new Map<string, number>(), problems)) {
        const earlier = found.get(key);
        found.set(key, {
          file: earlier?.file ?? context.show(file),
          rule: ruleOfKey(key),
          isError: key.startsWith("2"),
          count: count + (earlier?.count ?? 0),
        });
      }
    }
    return [...found.values()];
  } finally {
    await runner.close();
  }
}
