import fs from "node:fs";
import { open, ResolvedConfig } from "../config/index.js";
import { cached, createContext, firstLineOf, type Task } from "../util/index.js";
import type { Directive } from "./directives.js";
import { crashProblems, type Problems } from "./problems.js";
import { compileBlockPattern } from "./skip-blocks.js";
import { findSuppressions, suppressedByFile } from "./suppressions.js";
import { TrialLinter } from "./trial-linter.js";
import { tryFixes, type FixResult, type NewRules } from "./try-fixes.js";
import type { LintTarget, Measurement, RuleTrial, Setup } from "./types.js";

/** The kinds of work that can be done on a file, in any thread. */
export interface Jobs {
  measure: { input: readonly RuleTrial[]; output: Measurement };
  /** With the config's own rules. */
  lint: { input: null; output: Problems };
  directives: { input: null; output: Directive[] };
  tryFixes: { input: NewRules; output: FixResult };
}

export const JOBS: {
  [Kind in keyof Jobs]: (linter: TrialLinter, file: string, input: Jobs[Kind]["input"]) => Jobs[Kind]["output"];
} = {
  measure: (linter, file, trials) => linter.measure(file, trials),
  lint(linter, file) {
    try {
      return linter.ownProblems(file, fs.readFileSync(file, "utf8"));
    } catch (error) {
      return crashProblems(firstLineOf(error));
    }
  },
  directives: (linter, file) => linter.directives(file, fs.readFileSync(file, "utf8")),
  tryFixes,
};

export type Linters = ((target: LintTarget) => TrialLinter) & { releaseTrees: () => void };

export function createLinters(
  configs: readonly ResolvedConfig[],
  { skipBlocks, ignoresSuppressions, options }: Setup,
): Linters {
  const linters = new Map<number, TrialLinter>();
  const pattern = skipBlocks === undefined ? undefined : compileBlockPattern(skipBlocks);
  const opened = ignoresSuppressions ? [] : configs.map((config) => config.opened);
  const suppressed = suppressedByFile(findSuppressions(opened, "the lint", createContext(options)));
  const linterOf = ({ config: index }: LintTarget): TrialLinter =>
    cached(linters, index, () => {
      const config = configs[index];
      if (!config) throw new RangeError(`There is no config ${index}.`);
      return new TrialLinter(config, index, pattern, suppressed);
    });
  const releaseTrees = (): void => {
    for (const linter of linters.values()) linter.releaseTrees();
  };
  return Object.assign(linterOf, { releaseTrees });
}

async function openLinters(setup: Setup): Promise<(target: LintTarget) => TrialLinter> {
  const context = createContext(setup.options);
  const configs: ResolvedConfig[] = [];
  for (const source of setup.sources)
    configs.push(new ResolvedConfig(await open(source, context), context.show(source.file)));
  return createLinters(configs, setup);
}

export interface Batch<Kind extends keyof Jobs = keyof Jobs> {
  setup: Setup;
  kind: Kind;
  targets: LintTarget[];
  input: Jobs[Kind]["input"];
}

let linters: ReturnType<typeof openLinters> | undefined;

function runJobs<Kind extends keyof Jobs>(
  linterOf: (target: LintTarget) => TrialLinter,
  { kind, targets, input }: Batch<Kind>,
): Jobs[Kind]["output"][] {
  return targets.map((target) => JOBS[kind](linterOf(target), target.file, input));
}

/** A worker serves one setup all its life. */
export const runBatch: Task<Batch, unknown[]> = {
  name: "runBatch",
  run: async (batch) => runJobs(await (linters ??= openLinters(batch.setup)), batch),
};
