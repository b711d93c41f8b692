import fs from "node:fs";
import { open, ResolvedConfig } from "../config/index.js";
import { cached, createContext, firstLineOf, type Task } from "../shared/index.js";
import { compileBlockPattern } from "./blocks.js";
import { countProblems, CRASH, type Problems } from "./problems.js";
import { rehearse, type Rehearsal, type Troupe } from "./rehearsal.js";
import type { Experiment, Outcome, Setup, Subject } from "./types.js";
import { Workbench } from "./workbench.js";

/** The kinds of work that can be done on a file, in any thread. */
export interface Jobs {
  measure: { input: readonly Experiment[]; output: Outcome };
  /** With the config's own rules. */
  lint: { input: null; output: Problems };
  rehearse: { input: Troupe; output: Rehearsal };
}

export const JOBS: {
  [Kind in keyof Jobs]: (bench: Workbench, file: string, input: Jobs[Kind]["input"]) => Jobs[Kind]["output"];
} = {
  measure: (bench, file, experiments) => bench.measure(file, experiments),
  lint(bench, file) {
    try {
      return countProblems(bench.lint(file, fs.readFileSync(file, "utf8")));
    } catch (error) {
      return new Map([[`2 ${CRASH} ${firstLineOf(error)}`, 1]]);
    }
  },
  rehearse,
};

export function createBenches(
  configs: readonly ResolvedConfig[],
  { skipBlocks }: Setup,
): (subject: Subject) => Workbench {
  const benches = new Map<number, Workbench>();
  const pattern = skipBlocks === undefined ? undefined : compileBlockPattern(skipBlocks);
  return ({ config: index }) =>
    cached(benches, index, () => {
      const config = configs[index];
      if (!config) throw new RangeError(`There is no config ${index}.`);
      return new Workbench(config, index, pattern);
    });
}

async function openBenches(setup: Setup): Promise<(subject: Subject) => Workbench> {
  const context = createContext(setup.options);
  const configs: ResolvedConfig[] = [];
  for (const source of setup.sources)
    configs.push(new ResolvedConfig(await open(source, context), context.show(source.file)));
  return createBenches(configs, setup);
}

export interface Batch<Kind extends keyof Jobs = keyof Jobs> {
  setup: Setup;
  kind: Kind;
  subjects: Subject[];
  input: Jobs[Kind]["input"];
}

let benches: ReturnType<typeof openBenches> | undefined;

function runJobs<Kind extends keyof Jobs>(
  benchOf: (subject: Subject) => Workbench,
  { kind, subjects, input }: Batch<Kind>,
): Jobs[Kind]["output"][] {
  return subjects.map((subject) => JOBS[kind](benchOf(subject), subject.file, input));
}

/** A worker serves one setup all its life. */
export const runBatch: Task<Batch, unknown[]> = {
  name: "runBatch",
  run: async (batch) => runJobs(await (benches ??= openBenches(batch.setup)), batch),
};
