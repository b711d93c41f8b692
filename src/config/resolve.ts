import path from "node:path";
import { openConfig, type ConfigSource, type OpenedConfig } from "../eslint/index.js";
import {
  cached,
  extensionWithDot,
  FindRulesError,
  importLibrariesForPnp,
  isInside,
  isTooDeep,
  LIMITS,
  relativePath,
  sum,
  type Context,
} from "../shared/index.js";
import { assertReadable, explainFailure } from "./failures.js";
import { noteRefusals, noteUnreachedLayers } from "./notes.js";
import { ResolvedConfig } from "./resolved-config.js";
import { selectorOf } from "./scopes/globs.js";
import { probesFor } from "./scopes/probes.js";
import { deriveSamples, type SampleOptions, type Sampling, type ConfigGlobs } from "./scopes/samples.js";

export interface Narrowing {
  /** Audit only files with these extensions. */
  ext?: readonly string[];
  /** Audit only this path. */
  file?: string;
}

export function isNarrowing({ ext, file }: Narrowing): boolean {
  return file !== undefined || Boolean(ext?.length);
}

export interface ResolveOptions extends Narrowing, Pick<SampleOptions, "thorough"> {
  /** Globs whose paths get samples of their own, as if a layer had them. */
  split?: readonly string[];
  /** The caller reports the scopes that ESLint refuses, so they need no note. */
  reportsRefusals?: boolean;
}

/** Runs one step on a config, and turns whatever goes wrong into a message that names the config. */
export async function explained<Result>(
  source: ConfigSource,
  context: Context,
  step: () => Promise<Result> | Result,
): Promise<Result> {
  try {
    return await step();
  } catch (error) {
    throw await explainFailure(error, source, context);
  }
}

const checkedRules = new WeakSet<object>();

const openedConfigs = new WeakMap<Context, Map<string, Promise<OpenedConfig>>>();

/** Loads a config, once for each context. */
export function open(source: ConfigSource, context: Context): Promise<OpenedConfig> {
  const ofContext = cached(openedConfigs, context, () => new Map());
  return cached(ofContext, JSON.stringify(source), () => load(source, context));
}

function load(source: ConfigSource, context: Context): Promise<OpenedConfig> {
  return explained(source, context, async () => {
    await importLibrariesForPnp();
    assertReadable(source.file, context);
    const opened = await openConfig(source, context);
    if (opened.layers.length === 0) context.note(`${context.show(source.file)} exports no layer, so it sets no rule.`);
    for (const { rules } of opened.layers) {
      const tooDeep = checkedRules.has(rules) ? undefined : Object.keys(rules).find((rule) => isTooDeep(rules[rule]));
      if (tooDeep) throw new FindRulesError(`the options of ${tooDeep} are nested over ${LIMITS.nesting} levels deep.`);
      checkedRules.add(rules);
    }
    return opened;
  });
}

export function globsOfConfig({ format, layers, ignores }: OpenedConfig): ConfigGlobs {
  return { format, selectors: layers.map(({ selector }) => selector), ignores };
}

const samplings = new WeakMap<Context, Map<string, Sampling>>();

/** Samples for the scopes that the globs of these configs make together; `live` are the configs among them that can be asked. */
export function samplesFor(
  configGlobs: readonly ConfigGlobs[],
  live: readonly OpenedConfig[],
  { ext, file, thorough, split }: ResolveOptions,
  context: Context,
): Sampling {
  if (file !== undefined) {
    const absolute = path.resolve(context.cwd, file);
    // For a config that lies elsewhere, such as an installed one, the path is taken as that of a project that uses it.
    const from = live.map(({ source }) => source.directory).find((directory) => isInside(directory, absolute));
    const relative = relativePath(from ?? context.cwd, absolute);
    return { samples: [{ path: relative, globs: [context.show(absolute)], speculative: false }], exhaustive: true };
  }
  const extensions = ext?.length ? ext.map(extensionWithDot) : undefined;
  // The packages of a monorepo mostly have the same globs.
  const all = configGlobs.map((each, at) =>
    at === 0 && split ? { ...each, selectors: [...each.selectors, selectorOf(split)] } : each,
  );
  const key = JSON.stringify([all, extensions, thorough]);
  const derived = cached(
    cached(samplings, context, () => new Map()),
    key,
    () => deriveSamples(all, { extensions, thorough }),
  );
  const probes = live
    .filter(({ layers }) => layers.some(({ selector }) => selector.opaque))
    .flatMap(probesFor)
    .filter((sample) => extensions?.some((extension) => sample.path.endsWith(extension)) ?? true);
  return { ...derived, samples: [...derived.samples, ...probes] };
}

export async function resolve(
  opened: OpenedConfig,
  options: ResolveOptions,
  context: Context,
): Promise<ResolvedConfig> {
  const { samples, exhaustive } = await explained(opened.source, context, () =>
    samplesFor([globsOfConfig(opened)], [opened], options, context),
  );
  const config = new ResolvedConfig(opened, context.show(opened.source.file));
  await explained(opened.source, context, () => {
    for (const sample of samples) config.addSample(sample);
    // One bad scope leaves the others to audit. If all are bad, the config is.
    const [first] = config.refused;
    if (first && sum(config.refused.map(({ scopes }) => scopes.length)) === config.scopes.length)
      throw first.refusal.error;
  });
  config.narrowed = isNarrowing(options);

  if (!exhaustive && options.thorough) {
    context.note(
      `${config.name} has too many overlapping globs to try them all together; each pair of them was tried.`,
    );
  }
  if (!options.reportsRefusals) await noteRefusals(config, context);
  await noteUnreachedLayers(config, context);
  return config;
}
