type Outcome<Value> = PromiseSettledResult<Value>;

async function settle<Value>(run: () => Promise<Value>): Promise<Outcome<Value>> {
  try {
    return { status: "fulfilled", value: await run() };
  } catch (reason) {
    return { status: "rejected", reason };
  }
}

function unwrap<Value>(outcome: Outcome<Value>): Value {
  if (outcome.status === "rejected") throw outcome.reason;
  return outcome.value;
}

/**
 * Lets synchronous code call asynchronous functions. A call with new arguments returns a placeholder at first. When the
 * code has finished, those calls are made for real and the code runs again. Only a run without placeholders counts.
 *
 *     const replay = new Replay();
 *     const sizeOf = replay.synchronous(async (file: string) => (await stat(file)).size, 0);
 *     await replay.run(async () => sizeOf("a.js") + sizeOf("b.js")); // The first run gives 0, the second the sum.
 */
export class Replay {
  readonly #pending: (() => Promise<void>)[] = [];

  /** Returns a synchronous version of `compute`, which throws if `compute` rejects. Its arguments must be JSON. */
  synchronous<Args extends unknown[], Result>(
    compute: (...args: Args) => Promise<Result>,
    placeholder: NoInfer<Result>,
  ): (...args: Args) => Result {
    const outcomes = new Map<string, Outcome<Result>>();
    return (...args) => {
      const key = JSON.stringify(args);
      const known = outcomes.get(key);
      if (known) return unwrap(known);
      outcomes.set(key, { status: "fulfilled", value: placeholder });
      this.#pending.push(async () => {
        outcomes.set(key, await settle(() => compute(...args)));
      });
      return placeholder;
    };
  }

  /** Repeats `step` until it needs no placeholder. `step` must have no side effects, and cache nothing across runs. */
  async run<Result>(step: () => Promise<Result>): Promise<Result> {
    for (;;) {
      const outcome = await settle(step);
      const pending = this.#pending.splice(0);
      if (pending.length === 0) return unwrap(outcome);
      for (const call of pending) await call();
    }
  }
}
