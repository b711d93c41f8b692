import path from "node:path";
import { openConfig, type ConfigSource, type OpenedConfig } from "../eslint/index.js";
import {
  CacheKey,
  extensionWithDot,
  FindRulesError,
  importLibrariesForPnp,
  isInside,
  isTooDeep,
  LIMITS,
  relativePath,
  strictness,
  sum,
  type Context,
} from "../util/index.js";
import { assertReadable, explainFailure } from "./failures.js";
import { noteRefusals, noteUnreachedLayers, unreachedLayers } from "./notes.js";
import { isEslintrcShaped } from "./origins/twins.js";
import { addProjectFiles, hasExtension } from "./project-files.js";
import { ResolvedConfig } from "./resolved-config.js";
import type { ConfigGlobs, TableOptions } from "./scopes/glob-table.js";
import { selectorOf } from "./scopes/globs.js";
import { askingOncePerKind } from "./scopes/ignored-directories.js";
import { PROBE_LABELS, probesFor } from "./scopes/probes.js";
import { Sampler, type Coverage, type Sample } from "./scopes/sampler.js";
import { isUnconditional } from "./settings.js";
import { withOwnImports } from "./syntax/sources.js";

export interface Narrowing {
  /** Audit only files with these extensions. */
  ext?: readonly string[];
  /** Audit only this path. */
  file?: string;
}

export function isNarrowing({ ext, file }: Narrowing): boolean {
  return file !== undefined || Boolean(ext?.length);
}

export interface ResolveOptions extends Narrowing {
  /** Examine every rule and the layers that decide how files are parsed, and add the real files. The lists need less. */
  thorough?: boolean;
  /** The other configs of the command, which govern the files of their own directories. */
  beside?: readonly OpenedConfig[];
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

const OPENED_CONFIGS = new CacheKey<Promise<OpenedConfig>>("opened configs");

/** Loads a config, once for each context. */
export function open(source: ConfigSource, context: Context): Promise<OpenedConfig> {
  return context.cache.get(OPENED_CONFIGS, JSON.stringify(source), () => load(source, context));
}

function reportInputs({ source, layers }: OpenedConfig, onRead: (file: string) => void): void {
  const configFiles = new Set([source.file, ...layers.flatMap(({ eslintrc }) => eslintrc?.file ?? [])]);
  for (const file of configFiles) for (const input of withOwnImports(file)) onRead(input);
}

async function load(source: ConfigSource, context: Context): Promise<OpenedConfig> {
  const config = await explained(source, context, async () => {
    await importLibrariesForPnp();
    assertReadable(source.file, context);
    const opened = await openConfig(source, context);
    if (opened.layers.length === 0) context.note(`${context.show(source.file)} exports no layer, so it sets no rule.`);
    for (const { rules } of opened.layers) {
      const tooDeep = checkedRules.has(rules) ? undefined : Object.keys(rules).find((rule) => isTooDeep(rules[rule]));
      if (tooDeep) throw new FindRulesError(`the options of ${tooDeep} are nested over ${LIMITS.nesting} levels deep.`);
      checkedRules.add(rules);
    }
    return { ...opened, ignoresDirectory: askingOncePerKind(opened) };
  });
  if (context.onRead) reportInputs(config, context.onRead);
  return config;
}

export function globsOfConfig({ format, layers, ignores }: OpenedConfig): ConfigGlobs {
  return { format, selectors: layers.map(({ selector }) => selector), ignores };
}

const SAMPLERS = new CacheKey<Sampler>("samplers");

/** The packages of a monorepo mostly have the same globs, and so share a sampler. */
export function samplerFor(configs: readonly ConfigGlobs[], options: TableOptions, context: Context): Sampler {
  const isProbed = configs.some(({ selectors }) => selectors.some(({ opaque }) => opaque));
  const labels = [...(options.labels ?? []), ...(isProbed ? [PROBE_LABELS] : [])];
  return context.cache.get(
    SAMPLERS,
    JSON.stringify([configs, options]),
    () => new Sampler(configs, { ...options, labels }),
  );
}

export function extensionsOf({ ext }: Narrowing): string[] | undefined {
  return ext?.length ? ext.map(extensionWithDot) : undefined;
}

function sampleOfFile(file: string, { source }: OpenedConfig, context: Context): Sample {
  const absolute = path.resolve(context.cwd, file);
  // For a config that lies elsewhere, such as an installed one, the path is taken as that of a project that uses it.
  const from = isInside(source.directory, absolute) ? source.directory : context.cwd;
  return { path: relativePath(from, absolute), globs: [context.show(absolute)], speculative: false };
}

/** A status is in doubt only where a stricter setting has won in no scope so far. */
function examineStatuses(config: ResolvedConfig): Coverage[] {
  const inDoubt = config.configured.filter((id) => {
    const settings = config.settingsOf(id);
    const rivals = settings.slice(
      Math.max(
        0,
        settings.findLastIndex(({ layer }) => isUnconditional(layer)),
      ),
    );
    return (
      rivals.length > 1 && rivals.some(({ value }) => strictness(value.severity) > strictness(config.statusOf(id)))
    );
  });
  return inDoubt.map((id) => config.examineRules(id));
}

function examineAll(config: ResolvedConfig): void {
  for (const id of config.configured) config.examineRules(id);
  config.examine(
    config.layers.filter(
      ({ changesParsing, typed, plugins }) => changesParsing || typed !== undefined || Object.keys(plugins).length > 0,
    ),
  );
}

function withScopes(opened: OpenedConfig, options: ResolveOptions, context: Context): ResolvedConfig {
  const name = context.show(opened.source.file);
  if (options.file !== undefined) {
    const config = new ResolvedConfig(opened, name);
    config.narrowed = true;
    config.addSample(sampleOfFile(options.file, opened, context));
    return config;
  }
  const extensions = extensionsOf(options);
  const splits = options.split ? [selectorOf(options.split)] : [];
  const sampler = samplerFor([globsOfConfig(opened)], { extensions, splits }, context);
  const config = new ResolvedConfig(opened, name, sampler);
  config.narrowed = isNarrowing(options);
  const probes = probesFor(opened, sampler).filter((sample) => hasExtension(sample.path, extensions));
  for (const sample of [...sampler.ofEachLayer(), ...probes]) config.addSample(sample);
  if (options.thorough) examineAll(config);
  // Real files cannot change the lists, unless the made-up paths have left something out.
  const isSettled = (): boolean =>
    !examineStatuses(config).includes("some") && (config.narrowed || unreachedLayers(config).length === 0);
  const looksAtProject = options.thorough === true || (!isSettled() && !opened.source.isNamed);
  if (looksAtProject) addProjectFiles(config, options.beside ?? [], extensions);
  return config;
}

export async function resolve(
  opened: OpenedConfig,
  options: ResolveOptions,
  context: Context,
): Promise<ResolvedConfig> {
  const config = await explained(opened.source, context, () => {
    const resolved = withScopes(opened, options, context);
    // One bad scope leaves the others to audit. If all are bad, the config is.
    const { refused, scopes } = resolved;
    const [first] = refused;
    const isReported = options.reportsRefusals === true && opened.layers.some(({ data }) => isEslintrcShaped(data));
    if (first && !isReported && sum(refused.map((each) => each.scopes.length)) === scopes.length)
      throw first.refusal.error;
    return resolved;
  });
  if (!options.reportsRefusals) await noteRefusals(config, context);
  await noteUnreachedLayers(config, context);
  return config;
}
