import path from "node:path";
import { once, type Replay } from "../util/index.js";
import { learnDialect } from "./dialect.js";
import { flatEngine, markedLayers, markOf } from "./engine.js";
import { entriesOf, openFlat } from "./flat.js";
import type { Installation } from "./installation.js";
import { notSupportedYet, UnsupportedEslintError } from "./internals.js";
import { bare } from "./matcher.js";
import { EVERY_PATH, findCulprits, marked, refusalKeysFor } from "./refusals.js";
import type { ConfigSource, OpenedConfig, Refusal } from "./types.js";

/** The public API answers only for files. This file is never ignored for its name, so only its directory can hide it. */
const PROBE_FILE = "find-rules-probe";
const PROBE_LAYERS = [{ files: [`**/${PROBE_FILE}`] }, { ignores: [`!**/${PROBE_FILE}`] }];

/** Tries a config of our own first, so that a change in the public API is neither blamed on the user's nor missed. */
async function assertPublicApiWorks(eslint: Installation): Promise<void> {
  const reason = notSupportedYet(
    eslint,
    "its `calculateConfigForFile` does not answer as that of earlier releases does",
  );
  try {
    const engine = flatEngine(eslint, eslint.root, [...PROBE_LAYERS, { settings: markOf(0) }, { settings: markOf(1) }]);
    const config = await engine.calculateConfigForFile(PROBE_FILE);
    if (config && markedLayers(config).join() === "0,1") return;
  } catch (error) {
    throw new UnsupportedEslintError(reason, { cause: error });
  }
  throw new UnsupportedEslintError(reason);
}

/** Opens a flat config so that `calculateConfigForFile` answers all that the lists ask about a path. */
export async function openFlatPublicly(
  source: ConfigSource,
  eslint: Installation,
  exported: unknown[],
  replay: Replay,
): Promise<OpenedConfig> {
  await assertPublicApiWorks(eslint);
  await learnDialect(eslint);
  const { directory } = source;
  const opened = openFlat(source, eslint, exported);
  const entries = entriesOf(source, eslint, exported);
  const marks = entries.map((entry, index) => bare(entry, { settings: markOf(index) }));
  const skeleton = entries.map((entry, index) => marked(entry, index, "matching"));
  const fileMatcher = once(() => flatEngine(eslint, directory, marks));
  const directoryMatcher = once(() => flatEngine(eslint, directory, [...marks, ...PROBE_LAYERS]));
  const validator = once(() => flatEngine(eslint, directory, skeleton));
  const refusals = new Map<string, Refusal | undefined>();
  const refusalKey = refusalKeysFor(opened.layers);

  const accepts = replay.synchronous(async (file: string, indices: readonly number[]) => {
    const engine = flatEngine(eslint, directory, [EVERY_PATH, ...indices.map((index) => skeleton[index])]);
    return engine.calculateConfigForFile(file).then(
      () => true,
      () => false,
    );
  }, false);

  async function findRefusal(file: string, applied: readonly number[]): Promise<Refusal | undefined> {
    try {
      await validator().calculateConfigForFile(file);
      return undefined;
    } catch (error) {
      return { error, culprits: () => findCulprits(applied, (some) => accepts(file, some)) };
    }
  }

  const layersFor = replay.synchronous(async (file: string) => {
    const config = await fileMatcher().calculateConfigForFile(file);
    if (!config) return undefined;
    const applied = markedLayers(config);
    const key = refusalKey(applied);
    if (!refusals.has(key)) refusals.set(key, await findRefusal(file, applied));
    return applied;
  }, undefined);

  // Until ESLint has answered, a directory counts as ignored. Otherwise we might run a config in it that ESLint never does.
  const ignoresDirectory = replay.synchronous(async (target: string) => {
    const config = await directoryMatcher().calculateConfigForFile(path.join(target, PROBE_FILE));
    return config === undefined;
  }, true);

  return {
    ...opened,
    layersFor,
    ignoresDirectory,
    refusalOf: (applied) => refusals.get(refusalKey(applied)),
    ignoresFile: (file) => layersFor(file) === undefined,
    claims: (file) => layersFor(file) !== undefined,
  };
}
