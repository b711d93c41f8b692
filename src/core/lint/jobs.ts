// The work that a `Runner` can do on a file, and the entry point through which a worker does that work.
import fs from "node:fs";
import { open, ResolvedConfig } from "../config/index.js";
import type { ConfigSource } from "../eslint/index.js";
import { cached, createContext, firstLineOf, type CommonOptions, type Task } from "../util/index.js";
import { compileBlockPattern } from "./code-blocks.js";
import type { Directive } from "./directives.js";
import type { Measurement } from "./measurement.js";
import { crashProblems, type Problems } from "./problems.js";
import type { LintTarget } from "./project-files.js";
import { findSuppressions, suppressedByFile, type SuppressedCounts } from "./suppressions.js";
import { TrialLinter } from "./trial-linter.js";
import type { RuleTrial } from "./trials.js";
import { tryFixes, type FixResult, type NewRules } from "./try-fixes.js";

/** Everything that a worker needs to lint in the same way as the main thread. */
export interface WorkerSetup {
  sources: ConfigSource[];
  options: Pick<CommonOptions, "cwd" | "timeout">;
  /** A regular expression for the meta strings of Markdown blocks to leave out. */
  skipBlocks?: string;
  /** Whether to also report the problems that bulk suppressions would hide. */
  ignoresSuppressions?: boolean;
}

/** The input and output of each kind of job. Both must be structured-cloneable, since a job may run in a worker. */
export interface Jobs {
  /** Counts the violations of rules on trial. */
  measure: { input: readonly RuleTrial[]; output: Measurement };
  /** Counts the problems that the config's own rules report. */
  lint: { input: null; output: Problems };
  /** Lists the rules that comments turn on or off. */
  directives: { input: null; output: Directive[] };
  /** Applies the fixes of new rules in memory, and checks the result. */
  tryFixes: { input: NewRules; output: FixResult };
}

const JOBS: {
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

/** One thread's linters, one for each config. Each is created at its first use. */
export class ThreadLinters {
  readonly #linters = new Map<number, TrialLinter>();
  readonly #skipBlocks: RegExp | undefined;
  readonly #suppressed: Map<string, SuppressedCounts>;

  constructor(
    private readonly configs: readonly ResolvedConfig[],
    { skipBlocks, ignoresSuppressions, options }: WorkerSetup,
  ) {
    this.#skipBlocks = skipBlocks === undefined ? undefined : compileBlockPattern(skipBlocks);
    const opened = ignoresSuppressions ? [] : configs.map((config) => config.opened);
    this.#suppressed = suppressedByFile(findSuppressions(opened, "the lint", createContext(options)));
  }

  get({ config: index }: LintTarget): TrialLinter {
    return cached(this.#linters, index, () => {
      const config = this.configs[index];
      if (!config) throw new RangeError(`There is no config ${index}.`);
      return new TrialLinter(config, index, this.#skipBlocks, this.#suppressed);
    });
  }

  run<Kind extends keyof Jobs>(kind: Kind, target: LintTarget, input: Jobs[Kind]["input"]): Jobs[Kind]["output"] {
    return JOBS[kind](this.get(target), target.file, input);
  }

  releaseTrees(): void {
    for (const linter of this.#linters.values()) linter.releaseTrees();
  }
}

async function loadLinters(setup: WorkerSetup): Promise<ThreadLinters> {
  const context = createContext(setup.options);
  const configs: ResolvedConfig[] = [];
  for (const source of setup.sources)
    configs.push(new ResolvedConfig(await open(source, context), context.show(source.file)));
  return new ThreadLinters(configs, setup);
}

/** One message to a worker: the same job for several files. */
export interface Batch {
  setup: WorkerSetup;
  kind: keyof Jobs;
  targets: LintTarget[];
  input: Jobs[keyof Jobs]["input"];
}

/** A worker loads the configs for its first batch and keeps them, so all of its batches must have the same setup. */
let workerLinters: Promise<ThreadLinters> | undefined;

export const runBatch: Task<Batch, unknown[]> = {
  name: "runBatch",
  async run({ setup, kind, targets, input }) {
    workerLinters ??= loadLinters(setup);
    const linters = await workerLinters;
    return targets.map((target) => linters.run(kind, target, input));
  },
};
