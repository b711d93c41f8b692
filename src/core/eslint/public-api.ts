import { cached, forkContext, Replay, type Context } from "../util/index.js";
import { findEslint } from "./installation.js";
import { UnsupportedEslintError } from "./internals.js";
import type { ConfigSource } from "./types.js";

type Load<Loaded> = (source: ConfigSource, context: Context) => Promise<Loaded>;

/** Makes all runs of a replay share one load of a config, so that its code runs once and its answers are kept. */
export function oncePerReplay<Loaded>(load: Load<Loaded>): Load<Loaded> {
  const loadsByReplay = new WeakMap<Replay, Map<string, Promise<Loaded>>>();
  return async (source, context) => {
    if (!context.replay) return load(source, context);
    const loads = cached(loadsByReplay, context.replay, () => new Map());
    const loaded = await cached(loads, JSON.stringify(source), () => load(source, context));
    const { unsupported } = findEslint(source.lookIn);
    if (unsupported !== undefined) context.note(`${unsupported} The lists come from its public API.`);
    return loaded;
  };
}

async function runThroughPublicApi<Result>(
  context: Context,
  step: (context: Context) => Promise<Result>,
): Promise<Result> {
  const replay = new Replay();
  let notes: string[] = [];
  try {
    return await replay.run(() => {
      // The notes of an earlier run may come from placeholders, and so may all that is cached for its context.
      notes = [];
      return step({ ...forkContext(context, (note) => notes.push(note)), replay });
    });
  } finally {
    for (const note of notes) context.note(note);
  }
}

/**
 * Runs a step that lists rules. If it meets an ESLint whose internals cannot be used, it is run again through the public
 * API, as often as that takes. So the step must write nothing, and use only the context that it is given.
 */
export async function withPublicApiFallback<Result>(
  context: Context,
  step: (context: Context) => Promise<Result>,
): Promise<Result> {
  try {
    return await step(context);
  } catch (error) {
    if (!(error instanceof UnsupportedEslintError)) throw error;
    return runThroughPublicApi(context, step);
  }
}
