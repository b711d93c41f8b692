import os from "node:os";
import { setImmediate } from "node:timers/promises";
import type { ResolvedConfig } from "../config/index.js";
import { releasePrograms, type ConfigSource } from "../eslint/index.js";
import {
  collectGarbage,
  FindRulesError,
  firstLineOf,
  limitHeapGrowth,
  sum,
  Threads,
  type Context,
} from "../util/index.js";
import { createLinters, JOBS, runBatch, type Jobs, type Linters } from "./jobs.js";
import type { LintTarget, Setup } from "./types.js";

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
  targets: readonly LintTarget[];
  /** Uses no worker, so that this thread keeps the syntax trees. */
  inThisThread?: boolean;
  /** Asked for each batch. It may shrink as results come in; `undefined` ends the pass. */
  input: () => Jobs[Kind]["input"] | undefined;
  /** Called in the order of the targets, whichever thread is first. An error is a thread's death. */
  onResult: (target: LintTarget, output: Jobs[Kind]["output"] | Error) => void;
}

type Results<Kind extends keyof Jobs> = (Jobs[Kind]["output"] | Error)[];

/** A thread loads the config and compiles ESLint's code anew. With less source than this to lint, that does not pay. */
const BYTES_PER_THREAD = 2_000_000;
/** Batches that a worker holds, so that it is not idle while this thread is busy with a long file. */
const QUEUE_DEPTH = 3;
const BATCH = { files: 16, bytes: 60_000 };

function isTyped(configs: readonly ResolvedConfig[]): boolean {
  return configs.some(({ scopes }) => scopes.some(({ typed }) => typed));
}

export function threadCount(
  concurrency: RunnerOptions["concurrency"],
  targets: readonly LintTarget[],
  configs: readonly ResolvedConfig[],
  effort: number,
): number {
  if (concurrency === "off") return 1;
  if (typeof concurrency === "number") {
    if (!Number.isInteger(concurrency) || concurrency < 1)
      throw new FindRulesError(`--concurrency takes auto, off or a number from 1, not ${concurrency}.`);
    return Math.max(1, Math.min(concurrency, targets.length));
  }
  // With type information, each thread also builds the whole program.
  const cost = BYTES_PER_THREAD * (isTyped(configs) ? 4 : 1);
  const worthwhile = Math.floor((effort * sum(targets.map(({ size }) => size))) / cost);
  return Math.max(1, Math.min(os.availableParallelism(), 8, worthwhile));
}

function batchesOf(targets: readonly LintTarget[], threads: number): LintTarget[][] {
  const most = Math.max(1, Math.min(BATCH.files, Math.floor(targets.length / (threads * 4))));
  const batches: LintTarget[][] = [];
  let bytes = Infinity;
  for (const target of targets) {
    if (bytes > BATCH.bytes || batches.at(-1)?.length === most) {
      batches.push([]);
      bytes = 0;
    }
    batches.at(-1)?.push(target);
    bytes += target.size;
  }
  return batches;
}

type Subject =
  | { configs: readonly ResolvedConfig[]; sources?: never; thread?: never }
  /** `thread` has loaded these configs already, and has run no batch. Its owner closes it. */
  | { configs?: never; sources: ConfigSource[]; thread?: Threads };

/** Spreads files over this thread and a pool of workers. */
export class Runner {
  readonly linterOf: Linters;
  readonly #isTyped: boolean;
  readonly #restoreHeapGrowth: (() => void) | undefined;
  readonly #lentPool: Threads | undefined;
  readonly #setup: Setup;
  readonly #workers: number;
  #retryPool: Threads | undefined;
  readonly #pool: Threads | undefined;

  /** Given `sources`, it lints in workers only: they read the configs as they are on disk now. */
  constructor(
    { configs, sources, thread }: Subject,
    readonly threads: number,
    private readonly options: RunnerOptions & Pick<Setup, "ignoresSuppressions">,
    context: Context,
  ) {
    this.#setup = {
      sources: sources ?? configs.map(({ opened }) => opened.source),
      options: { cwd: context.cwd, timeout: context.timeout },
      skipBlocks: options.skipBlocks,
      ignoresSuppressions: options.ignoresSuppressions,
    };
    this.linterOf = createLinters(configs ?? [], this.#setup);
    this.#workers = sources ? threads : threads - 1;
    this.#isTyped = isTyped(configs ?? []);
    if (this.#isTyped) this.#restoreHeapGrowth = limitHeapGrowth();
    if (this.#workers === 1) this.#lentPool = thread;
    if (this.#workers > 0) this.#pool = this.#lentPool ?? new Threads(this.#workers, QUEUE_DEPTH);
    // The workers load the configs while this thread gets on.
    for (let worker = 0; worker < this.#workers; worker++) {
      this.#pool?.run(runBatch, { setup: this.#setup, kind: "lint", targets: [], input: null }).catch(() => undefined);
    }
  }

  async #inWorker<Kind extends keyof Jobs>(
    kind: Kind,
    targets: LintTarget[],
    input: Jobs[Kind]["input"],
  ): Promise<Results<Kind>> {
    const runOn = async (pool: Threads | undefined, some: LintTarget[]): Promise<Results<Kind>> =>
      (await pool?.run(runBatch, { setup: this.#setup, kind, targets: some, input })) as Results<Kind>;
    try {
      return await runOn(this.#pool, targets);
    } catch (error) {
      if (error instanceof FindRulesError) throw error;
      // A worker died with several files in hand. One at a time, in a thread of their own, shows which killed it.
      const retryPool = (this.#retryPool ??= new Threads(1));
      const died = (cause: unknown): Results<Kind> => [new Error(`a worker thread died on it: ${firstLineOf(cause)}`)];
      return (await Promise.all(targets.map((target) => runOn(retryPool, [target]).catch(died)))).flat();
    }
  }

  async #inThisThread<Kind extends keyof Jobs>(
    kind: Kind,
    targets: LintTarget[],
    input: Jobs[Kind]["input"],
  ): Promise<Results<Kind>> {
    const outputs: Results<Kind> = [];
    for (const target of targets) {
      // Between files, the workers' replies are read and they get more to do.
      await setImmediate();
      outputs.push(JOBS[kind](this.linterOf(target), target.file, input));
    }
    return outputs;
  }

  /**
   * Each thread takes the next batch when it is free. If batch 2 is done before batch 1, it waits:
   * `onResult` sees the files in order.
   */
  async run<Kind extends keyof Jobs>({
    kind,
    step,
    targets,
    input,
    onResult,
    inThisThread,
  }: Pass<Kind>): Promise<void> {
    const batches = batchesOf(targets, this.threads);
    const waiting = new Map<number, Results<Kind>>();
    let nextToTake = 0;
    let nextToDeliver = 0;
    let done = 0;

    const deliverInOrder = (): void => {
      while (waiting.has(nextToDeliver)) {
        for (const [at, output] of (waiting.get(nextToDeliver) ?? []).entries()) {
          const target = batches[nextToDeliver]?.[at];
          if (target) onResult(target, output);
          this.options.onProgress?.({ step, done: ++done, total: targets.length });
        }
        waiting.delete(nextToDeliver++);
      }
    };
    const takeBatches = async (
      work: (batch: LintTarget[], input: Jobs[Kind]["input"]) => Promise<Results<Kind>>,
    ): Promise<void> => {
      for (let current = input(); current !== undefined && nextToTake < batches.length; current = input()) {
        const at = nextToTake++;
        waiting.set(at, await work(batches[at] ?? [], current));
        deliverInOrder();
      }
    };

    const queueSlots = inThisThread ? 0 : this.#workers * QUEUE_DEPTH;
    const loops = Array.from({ length: queueSlots }, () =>
      takeBatches((batch, current) => this.#inWorker(kind, batch, current)),
    );
    if (this.#workers < this.threads)
      loops.push(takeBatches((batch, current) => this.#inThisThread(kind, batch, current)));
    await Promise.all(loops);
  }

  /** Frees this thread's TypeScript programs, before another thread builds its own. */
  async releaseMemory(): Promise<void> {
    if (!this.#isTyped) return;
    this.linterOf.releaseTrees();
    releasePrograms();
    await collectGarbage();
  }

  async close(): Promise<void> {
    this.#restoreHeapGrowth?.();
    await Promise.all([this.#lentPool ? undefined : this.#pool?.close(), this.#retryPool?.close()]);
  }
}
