import { createRequire } from "node:module";
import { setImmediate } from "node:timers/promises";
import type * as V8 from "node:v8";
import type { Tinypool } from "tinypool";
import { FindRulesError, type ErrorDetails } from "./errors.js";
import { library } from "./lazy.js";

/** What a task's thread sends back. A thrown error would lose its class on the way. */
export type Reply<Output> = { output: Output } | { failure: string; details: ErrorDetails };

/** A function that src/worker.ts exports under this name. Input and output are cloned between threads. */
export interface Task<Input, Output> {
  name: string;
  run: (input: Input) => Promise<Output>;
}

export function serve<Input, Output>({ run }: Task<Input, Output>): (input: Input) => Promise<Reply<Output>> {
  return async (input) => {
    try {
      return { output: await run(input) };
    } catch (error) {
      if (error instanceof FindRulesError) return { failure: error.message, details: error.details };
      throw error;
    }
  };
}

/** Node's flags that load code ahead of ours, as Yarn's Plug'n'Play does. Those in NODE_OPTIONS reach a worker anyway. */
function loaderFlags(): string[] {
  const isLoader = (flag = ""): boolean =>
    /^(?:-r|--require|--import|--(?:experimental-)?loader|--conditions|-C)$/u.test(flag);
  return process.execArgv.filter((word, at, all) => isLoader(word.split("=")[0]) || isLoader(all[at - 1]));
}

/**
 * Worker threads. Each has its own module cache, so it reads configs as they are on disk now.
 * Some code loads only in a main thread, such as an old native addon. When a task first refuses its input, processes take over.
 */
export class Threads {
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
    const pool = new (library("tinypool").Tinypool)({
      filename: new URL("worker.js", import.meta.url).href,
      runtime,
      serialization: "advanced",
      minThreads: this.count,
      maxThreads: this.count,
      concurrentTasksPerWorker: this.queueDepth,
      // A worker that waits in Atomics.wait cannot flush what a config prints.
      useAtomics: false,
      // Flags such as --input-type are for the main script, and a worker refuses them.
      execArgv: loaderFlags(),
      env: { ...process.env } as Record<string, string>,
    });
    // The task that a dying worker held is rejected, and that is where it is handled.
    return pool.on("error", () => undefined);
  }

  /** The pool notices a thread that throws, but would wait for ever on one that just ends. */
  #watchThreads(): void {
    for (const thread of this.#threads.threads.filter((each) => !this.#watched.has(each))) {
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
    // A thread that has died is replaced by now, and tasks may be waiting for the new one.
    const reply = (await pool.run(input, { name: task.name }).finally(() => this.#watchThreads())) as Reply<Output>;
    if ("output" in reply) return reply.output;
    if (pool === this.#processes || this.#isClosed) throw new FindRulesError(reply.failure, reply.details);
    this.#processes ??= this.#createPool("child_process");
    return this.run(task, input);
  }

  async close(): Promise<void> {
    this.#isClosed = true;
    await Promise.all([this.#threads.destroy(), this.#processes?.destroy()]);
  }
}

export async function inFreshThread<Result>(use: (thread: Threads) => Promise<Result>): Promise<Result> {
  const thread = new Threads(1);
  try {
    return await use(thread);
  } finally {
    await thread.close();
  }
}

/** A thread that waits for another allocates nothing, so V8 would not collect its garbage. */
export async function collectGarbage(): Promise<void> {
  if (!process.features.inspector) return;
  const session = new (await import("node:inspector/promises")).Session();
  session.connect();
  // The reply comes from a task that does not keep the process alive.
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
 * V8 lets a heap grow to four times what is live before it collects, and a TypeScript program is large.
 * Has it collect sooner in all threads, until the returned function is called.
 */
export function limitHeapGrowth(): () => void {
  const setGrowth = (percent: number): void => {
    (createRequire(import.meta.url)("node:v8") as typeof V8).setFlagsFromString(`--heap-growing-percent=${percent}`);
  };
  setGrowth(HEAP_GROWTH_PERCENT);
  return () => {
    setGrowth(0);
  };
}
