// Falls back to ESLint's public API when its private files cannot be used. See "Two resolvers" in docs/architecture.md.
import { cached, forkContext, Replay, type Context } from "../util/index.js";
import { findEslint } from "./installation.js";
import { UnsupportedEslintError } from "./internals.js";
import type { ConfigSource } from "./types.js";

type Load<Loaded> = (source: ConfigSource, context: Context) => Promise<Loaded>;

/** Makes all runs of a replay share one load of a config, so that its code runs once and ESLint's answers are kept. */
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
      // Each run starts with no notes and a new context, because those of an earlier run may be based on placeholders.
      notes = [];
      return step({ ...forkContext(context, (note) => notes.push(note)), replay });
    });
  } finally {
    for (const note of notes) context.note(note);
  }
}

/**
 * Runs a step that lists rules. If ESLint's private files cannot be used, the step is repeated through the public API
 * until a run needs no placeholder. So the step must write nothing, and use only the context that it is given.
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
