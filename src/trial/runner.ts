import os from "node:os";
import { setImmediate } from "node:timers/promises";
import type { ResolvedConfig } from "../config/index.js";
import type { ConfigSource } from "../eslint/index.js";
import { FindRulesError, firstLineOf, sum, Threads, type Context } from "../shared/index.js";
import { createBenches, JOBS, runBatch, type Jobs } from "./jobs.js";
import type { Setup, Subject } from "./types.js";
import type { Workbench } from "./workbench.js";

export interface Progress {
  /** What this pass over the files is for. */
  step: string;
  done: number;
  total: number;
}

export interface RunnerOptions {
  /** How many threads lint, the calling one included. Default: `auto`. */
  concurrency?: "auto" | "off" | number;
  onProgress?: (progress: Progress) => void;
  /** A regular expression: fenced Markdown blocks whose meta string matches it are left out. */
  skipBlocks?: string;
}

export interface Pass<Kind extends keyof Jobs> {
  kind: Kind;
  step: string;
  subjects: readonly Subject[];
  /** Asked for each batch. It may shrink as results come in; `undefined` ends the pass. */
  input: () => Jobs[Kind]["input"] | undefined;
  /** Called in the order of the subjects, whichever thread is first. An error is a thread's death. */
  onResult: (subject: Subject, output: Jobs[Kind]["output"] | Error) => void;
}

type Results<Kind extends keyof Jobs> = (Jobs[Kind]["output"] | Error)[];

/** A thread loads the config and compiles ESLint's code anew. With less source than this to lint, that does not pay. */
const BYTES_PER_THREAD = 2_000_000;
/** Batches that a worker holds, so that it is not idle while this thread is busy with a long file. */
const QUEUE_DEPTH = 3;
const BATCH = { files: 16, bytes: 60_000 };

export function threadCount(
  concurrency: RunnerOptions["concurrency"],
  subjects: readonly Subject[],
  configs: readonly ResolvedConfig[],
  effort: number,
): number {
  if (concurrency === "off") return 1;
  if (typeof concurrency === "number") {
    if (!Number.isInteger(concurrency) || concurrency < 1)
      throw new FindRulesError(`--concurrency takes auto, off or a number from 1, not ${concurrency}.`);
    return Math.max(1, Math.min(concurrency, subjects.length));
  }
  // With type information, each thread also builds the whole program.
  const cost = BYTES_PER_THREAD * (configs.some(({ scopes }) => scopes.some(({ typed }) => typed)) ? 4 : 1);
  const worthwhile = Math.floor((effort * sum(subjects.map(({ size }) => size))) / cost);
  return Math.max(1, Math.min(os.availableParallelism(), 8, worthwhile));
}

function batchesOf(subjects: readonly Subject[], lanes: number): Subject[][] {
  const most = Math.max(1, Math.min(BATCH.files, Math.floor(subjects.length / (lanes * 4))));
  const batches: Subject[][] = [];
  let bytes = Infinity;
  for (const subject of subjects) {
    if (bytes > BATCH.bytes || batches.at(-1)?.length === most) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)?.push(subject);
    bytes += subject.size;
  }
  return batches;
}

/** Spreads files over this thread and a pool of workers. */
export class Runner {
  readonly benchOf: (subject: Subject) => Workbench;
  readonly #setup: Setup;
  readonly #workers: number;
  #lone: Threads | undefined;
  readonly #threads: Threads | undefined;

  /** Given `sources`, it lints in workers only: they read the configs as they are on disk now. */
  constructor(
    target: { configs: readonly ResolvedConfig[] } | { sources: ConfigSource[] },
    readonly lanes: number,
    private readonly options: RunnerOptions,
    context: Context,
  ) {
    const configs = "configs" in target ? target.configs : [];
    const sources = "sources" in target ? target.sources : configs.map(({ opened }) => opened.source);
    this.#setup = { sources, options: { cwd: context.cwd, timeout: context.timeout }, skipBlocks: options.skipBlocks };
    this.benchOf = createBenches(configs, this.#setup);
    const workers = (this.#workers = "sources" in target ? lanes : lanes - 1);
    this.#threads = workers > 0 ? new Threads(workers, QUEUE_DEPTH) : undefined;
    // The workers load the configs while this thread gets on.
    for (let worker = 0; worker < workers; worker++) {
      this.#threads
        ?.run(runBatch, { setup: this.#setup, kind: "lint", subjects: [], input: null })
        .catch(() => undefined);
    }
  }

  async #inWorker<Kind extends keyof Jobs>(
    kind: Kind,
    subjects: Subject[],
    input: Jobs[Kind]["input"],
  ): Promise<Results<Kind>> {
    const runOn = async (threads: Threads | undefined, some: Subject[]): Promise<Results<Kind>> =>
      (await threads?.run(runBatch, { setup: this.#setup, kind, subjects: some, input })) as Results<Kind>;
    try {
      return await runOn(this.#threads, subjects);
    } catch (error) {
      if (error instanceof FindRulesError) throw error;
      // A worker died with several files in hand. One at a time, in a thread of their own, shows which killed it.
      const lone = (this.#lone ??= new Threads(1));
      const died = (cause: unknown): Results<Kind> => [new Error(`a worker thread died on it: ${firstLineOf(cause)}`)];
      return (await Promise.all(subjects.map((subject) => runOn(lone, [subject]).catch(died)))).flat();
    }
  }

  async run<Kind extends keyof Jobs>(
    { kind, step, subjects, input, onResult }: Pass<Kind>,
    isLocal = false,
  ): Promise<void> {
    const batches = batchesOf(subjects, this.lanes);
    const finished = new Map<number, Results<Kind>>();
    let [taken, delivered, done] = [0, 0, 0];

    const lane = async (
      work: (batch: Subject[], input: Jobs[Kind]["input"]) => Promise<Results<Kind>>,
    ): Promise<void> => {
      for (let current = input(); current !== undefined && taken < batches.length; current = input()) {
        const at = taken++;
        finished.set(at, await work(batches[at] ?? [], current));
        for (; finished.has(delivered); finished.delete(delivered++)) {
          finished.get(delivered)?.forEach((output, index) => {
            const subject = batches[delivered]?.[index];
            if (subject) onResult(subject, output);
            this.options.onProgress?.({ step, done: ++done, total: subjects.length });
          });
        }
      }
    };
    const here = async (batch: Subject[], current: Jobs[Kind]["input"]): Promise<Jobs[Kind]["output"][]> => {
      const outputs: Jobs[Kind]["output"][] = [];
      for (const subject of batch) {
        // Between files, the workers' replies are read and they get more to do.
        await setImmediate();
        outputs.push(JOBS[kind](this.benchOf(subject), subject.file, current));
      }
      return outputs;
    };
    const workers = isLocal ? 0 : this.#workers;
    const remote = Array.from({ length: workers * QUEUE_DEPTH }, () =>
      lane((batch, current) => this.#inWorker(kind, batch, current)),
    );
    await Promise.all([...remote, ...(this.#workers < this.lanes ? [lane(here)] : [])]);
  }

  async close(): Promise<void> {
    await Promise.all([this.#threads?.close(), this.#lone?.close()]);
  }
}
