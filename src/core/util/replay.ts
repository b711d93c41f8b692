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
 * Lets synchronous code ask questions whose answers are asynchronous. A question that is new gets a placeholder. When the
 * code has finished, its new questions are answered and it runs again. Only a run that needed no placeholder counts.
 *
 *     const replay = new Replay();
 *     const sizeOf = replay.synchronous(async (file: string) => (await stat(file)).size, 0);
 *     await replay.run(async () => sizeOf("a.js") + sizeOf("b.js")); // The first run gives 0, and the second the sum.
 */
export class Replay {
  readonly #pending: (() => Promise<void>)[] = [];

  /** A synchronous form of `answer`, which throws where that rejects. Its arguments must be JSON values. */
  synchronous<Question extends unknown[], Answer>(
    answer: (...question: Question) => Promise<Answer>,
    placeholder: NoInfer<Answer>,
  ): (...question: Question) => Answer {
    const outcomes = new Map<string, Outcome<Answer>>();
    return (...question) => {
      const key = JSON.stringify(question);
      const known = outcomes.get(key);
      if (known) return unwrap(known);
      outcomes.set(key, { status: "fulfilled", value: placeholder });
      this.#pending.push(async () => void outcomes.set(key, await settle(() => answer(...question))));
      return placeholder;
    };
  }

  /** Repeats `step` until it asks nothing new. It must have no side effects, and keep no answer for its next run. */
  async run<Result>(step: () => Promise<Result>): Promise<Result> {
    for (;;) {
      const outcome = await settle(step);
      const pending = this.#pending.splice(0);
      if (pending.length === 0) return unwrap(outcome);
      for (const answer of pending) await answer();
    }
  }
}
