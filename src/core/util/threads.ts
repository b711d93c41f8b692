// Runs tasks in workers, and limits the memory that they and the main thread use.
import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import type * as V8 from "node:v8";
import type { Tinypool } from "tinypool";
import { FindRulesError, type ErrorDetails } from "./errors.js";
import { loadLibrary } from "./lazy.js";

/** What a worker sends back. A `FindRulesError` is sent as data, because a thrown error would lose its class. */
type Reply<Output> = { output: Output } | { failure: string; details: ErrorDetails };

/** A function that can run in a worker. src/worker.ts must export it under `name`. Its input and output are cloned. */
export interface Task<Input, Output> {
  name: string;
  run: (input: Input) => Promise<Output>;
}

/** Wraps a task as the function that src/worker.ts exports. */
export function createTaskHandler<Input, Output>({
  run,
}: Task<Input, Output>): (input: Input) => Promise<Reply<Output>> {
  return async (input) => {
    try {
      return { output: await run(input) };
    } catch (error) {
      if (error instanceof FindRulesError) return { failure: error.message, details: error.details };
      throw error;
    }
  };
}

function isLoaderFlag(flag = ""): boolean {
  return /^(?:-r|--require|--import|--(?:experimental-)?loader|--conditions|-C)$/u.test(flag);
}

/**
 * The Node flags of this process that affect module loading, such as those of Yarn's Plug'n'Play, with their values.
 * Flags in NODE_OPTIONS are not included, because a worker inherits them anyway.
 */
function loaderFlags(): string[] {
  return process.execArgv.filter((arg, index, args) => {
    const [name] = arg.split("=");
    return isLoaderFlag(name) || isLoaderFlag(args[index - 1]);
  });
}

/**
 * A pool of worker threads. Each has its own module cache, so it reads configs as they are on disk now.
 *
 * Some code, such as an old native addon, loads only in a main thread. So the first time that a task fails with a
 * `FindRulesError`, the pool switches to child processes, both to retry that task and for all later tasks.
 */
export class WorkerPool {
  readonly #threads: Tinypool;
  readonly #watched = new WeakSet<object>();
  #processes: Tinypool | undefined;
  #isClosed = false;

  constructor(
    private readonly count: number,
    private readonly queueDepth = 1,
  ) {
    this.#threads = this.#createPool("worker_threads");
  }

  #createPool(runtime: "worker_threads" | "child_process"): Tinypool {
    const pool = new (loadLibrary("tinypool").Tinypool)({
      filename: new URL("worker.js", import.meta.url).href,
      runtime,
      serialization: "advanced",
      minThreads: this.count,
      maxThreads: this.count,
      concurrentTasksPerWorker: this.queueDepth,
      // A worker that is blocked in `Atomics.wait` cannot flush what a config has printed.
      useAtomics: false,
      // Other flags, such as --input-type, are only for the main script, and a worker rejects them.
      execArgv: loaderFlags(),
      env: { ...process.env } as Record<string, string>,
    });
    // When a worker dies, its task is rejected too, so the caller of `run` handles the error.
    return pool.on("error", () => undefined);
  }

  /** Turns a thread's exit into an error. Tinypool notices a thread that throws, but hangs if one just exits. */
  #watchThreads(): void {
    for (const thread of this.#threads.threads) {
      if (this.#watched.has(thread)) continue;
      this.#watched.add(thread);
      thread.once("exit", (code: number) => {
        if (this.#threads.threads.includes(thread))
          thread.emit("error", new Error(`a worker thread ended with exit code ${code}`));
      });
    }
  }

  async run<Input, Output>(task: Task<Input, Output>, input: Input): Promise<Output> {
    const pool = this.#processes ?? this.#threads;
    this.#watchThreads();
    // If a thread has died, the pool has replaced it by the time the task settles. Watch the replacement right away,
    // because queued tasks may be waiting for it.
    const reply = (await pool.run(input, { name: task.name }).finally(() => this.#watchThreads())) as Reply<Output>;
    if ("output" in reply) return reply.output;
    const canRetryInProcess = pool !== this.#processes && !this.#isClosed;
    if (!canRetryInProcess) throw new FindRulesError(reply.failure, reply.details);
    this.#processes ??= this.#createPool("child_process");
    return this.run(task, input);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#threads.destroy(), this.#processes?.destroy()]);
  }
}

/** Calls `use` with a new pool of one worker, whose module cache is empty, and closes the pool afterwards. */
export async function inFreshThread<Result>(use: (thread: WorkerPool) => Promise<Result>): Promise<Result> {
  const thread = new WorkerPool(1);
  try {
    return await use(thread);
  } finally {
    await thread.close();
  }
}

/** Forces a garbage collection. V8 would not start one in a thread that waits for a worker and allocates nothing. */
export async function collectGarbage(): Promise<void> {
  if (!process.features.inspector) return;
  const session = new (await import("node:inspector/promises")).Session();
  session.connect();
  // Waiting for the inspector's reply does not keep the process alive, so a timer must.
  const keepAlive = setInterval(() => undefined, 100);
  try {
    await session.post("HeapProfiler.collectGarbage");
    // Disconnecting from within the reply would deadlock.
    await setImmediate();
  } finally {
    clearInterval(keepAlive);
    session.disconnect();
  }
}

const HEAP_GROWTH_PERCENT = 30;

/**
 * Makes V8 collect garbage sooner in all threads. By default a heap may grow to four times its live size first, which
 * is a lot for a TypeScript program. Returns a function that restores the default.
 */
export function limitHeapGrowth(): () => void {
  const setGrowth = (percent: number): void => {
    const v8 = createRequire(import.meta.url)("node:v8") as typeof V8;
    v8.setFlagsFromString(`--heap-growing-percent=${percent}`);
  };
  setGrowth(HEAP_GROWTH_PERCENT);
  return () => setGrowth(0);
}
