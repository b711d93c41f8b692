// Describes a rule's settings, and the layers that contain them, as the plain data of `explain` and `overview`.
import path from "node:path";
import {
  EVERY_FILE,
  givenNameOf,
  globFromConfig,
  locationOf,
  placeOf,
  unnamedLayerTitle,
  type Location,
  type ResolvedConfig,
  type Scope,
  type Setting,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import { optionsSchema, type Layer } from "../../core/eslint/index.js";
import { defaultsOf } from "../../core/rules/index.js";
import {
  cached,
  groupBy,
  isNegated,
  toJson,
  toResultValue,
  type Context,
  type Json,
  type Value,
} from "../../core/util/index.js";

interface LayerDescription extends Location {
  /** Whether the layer or setting is written in the project, and not in a dependency. */
  own: boolean;
  /** The layer's name. */
  name: string | null;
  /** A title for people to read: the layer's name, or else its line, its preset or its globs. */
  title: string;
  /** The layer's zero-based position in merge order. */
  index: number;
  package: string | null;
  /** In eslintrc, the `extends` entries that lead to the layer. */
  extends: string[];
  files: string[];
}

export interface ExplainedSetting extends LayerDescription {
  value: Value;
}

export interface ExplainedLayer extends LayerDescription {
  /** The number of rules that the layer sets. */
  rules: number;
}

/** The value that a rule has in some files, once all its settings are merged. */
export interface EffectiveValue {
  files: string[];
  /** `null` if no layer sets the rule for these files. */
  value: Value | null;
  /** The index in `settings` of the setting that wins. */
  winner: number | null;
  /** If the winner has only a severity, the index of the earlier setting whose options still apply. */
  optionsFrom: number | null;
}

export interface RuleExplanation {
  settings: ExplainedSetting[];
  effective: EffectiveValue[];
}

export interface RuleSchema {
  /** The JSON Schema of the options array, or `null` if the rule accepts any options. */
  schema: Json;
  defaults: Json;
}

function describeLayer(
  layer: Layer,
  configWithOrigins: ConfigWithOrigins,
  context: Context,
): Pick<LayerDescription, "name" | "title" | "index" | "extends" | "files"> {
  // An `extends` entry is an absolute path if the config wrote it with `require.resolve`.
  const shortenPath = (entry: string): string =>
    path.isAbsolute(entry) ? context.show(entry).replace(/^.*node_modules\//u, "") : entry;
  const shortName = (name: string | null | undefined): string | undefined =>
    name?.split(" » ").map(shortenPath).join(" » ");
  return {
    name: shortName(layer.name) ?? null,
    title: shortName(givenNameOf(layer)) ?? unnamedLayerTitle(layer, configWithOrigins, context),
    index: layer.index,
    extends: (layer.eslintrc?.extends ?? []).map(shortenPath),
    files: filesOf(layer),
  };
}

/** Returns a layer's globs. If a flat layer has its own base path, they are made relative to the config's directory. */
function filesOf({ globs, selector, eslintrc }: Layer): string[] {
  const [clause] = selector.clauses;
  if (eslintrc || selector.opaque || !clause || clause.base + clause.prefix === "")
    return globs.length > 0 ? globs : [EVERY_FILE];
  return (clause.files ?? [[]]).map((entry) => {
    const required = entry.every(isNegated) ? [EVERY_FILE, ...entry] : entry;
    return required.map((glob) => globFromConfig(glob, clause)).join(" & ");
  });
}

export function explainLayer(layer: Layer, configWithOrigins: ConfigWithOrigins, context: Context): ExplainedLayer {
  const { own, package: packageName, file, object } = configWithOrigins.origins.layer(layer);
  const location = object
    ? { file: context.show(object.source.path), ...placeOf(object.source, object.start) }
    : locationOf({ file }, context);
  return {
    ...describeLayer(layer, configWithOrigins, context),
    own,
    package: packageName,
    ...location,
    rules: Object.keys(layer.rules).length,
  };
}

function describeSetting(setting: Setting, configWithOrigins: ConfigWithOrigins, context: Context): ExplainedSetting {
  const origin = configWithOrigins.origins.setting(setting);
  return {
    value: toResultValue(setting.value),
    own: origin.own,
    ...describeLayer(setting.layer, configWithOrigins, context),
    package: origin.package,
    ...locationOf(origin, context),
  };
}

/** The result of one of a rule's setting stacks, which is a combination of settings that apply together. */
interface StackOutcome extends Omit<EffectiveValue, "files"> {
  scopes: readonly Scope[];
  stackIndex: number;
}

const globsCache = new WeakMap<readonly Scope[], Map<string, string[]>>();

/**
 * Returns globs for the files of some of a rule's stacks. Rules that are set by the same layers share the `scopes`
 * arrays of their stacks, so the first such array and the stacks' indices make a cache key that works across rules.
 */
function describeStacks(config: ResolvedConfig, stacks: readonly StackOutcome[]): string[] {
  const globsByIndices = cached(globsCache, stacks[0]?.scopes ?? [], () => new Map());
  const key = stacks.map(({ stackIndex }) => stackIndex).join();
  return [...cached(globsByIndices, key, () => config.describe(stacks.flatMap(({ scopes }) => scopes)))];
}

export function explainRule(id: string, configWithOrigins: ConfigWithOrigins, context: Context): RuleExplanation {
  const { config } = configWithOrigins;
  const settings = config.reachedSettingsOf(id);
  const indexOf = (setting: Setting | undefined): number | null => (setting ? settings.indexOf(setting) : null);
  const outcomes = config.stacksOf(id).map(({ settings: stack, scopes, value }, stackIndex): StackOutcome => {
    const last = stack.at(-1);
    const lastWithOptions = stack.findLast((setting) => setting.value.options.length > 0);
    const optionsFrom = lastWithOptions === last ? null : indexOf(lastWithOptions);
    return { scopes, stackIndex, value: value ? toResultValue(value) : null, winner: indexOf(last), optionsFrom };
  });
  const effective: EffectiveValue[] = [];
  for (const group of groupBy(outcomes, ({ value, winner }) => JSON.stringify([value, winner])).values()) {
    const [first] = group;
    if (!first) continue;
    const { value, winner, optionsFrom } = first;
    effective.push({ files: describeStacks(config, group), value, winner, optionsFrom });
  }
  return { settings: settings.map((setting) => describeSetting(setting, configWithOrigins, context)), effective };
}

export function schemaOf(id: string, config: ResolvedConfig): RuleSchema {
  const rule = config.rules.get(id);
  if (!rule) return { schema: null, defaults: [] };
  return { schema: toJson(optionsSchema(rule, config.eslint)), defaults: toJson(defaultsOf(rule, config.eslint)) };
}
