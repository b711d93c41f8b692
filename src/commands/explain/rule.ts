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
  toValue,
  type Context,
  type Json,
  type Value,
} from "../../core/util/index.js";

interface InLayer extends Location {
  own: boolean;
  /** The layer's name. */
  name: string | null;
  /** What to call the layer: its name, or else its line or the preset that it is. */
  title: string;
  /** The layer's place in merge order, from 0. */
  index: number;
  package: string | null;
  /** In eslintrc, the `extends` entries that lead to the layer. */
  extends: string[];
  files: string[];
}

export interface ExplainedSetting extends InLayer {
  value: Value;
}

export interface ExplainedLayer extends InLayer {
  /** How many it sets. */
  rules: number;
}

export interface EffectiveValue {
  files: string[];
  /** `null` where the rule is omitted. */
  value: Value | null;
  /** Indices into `settings`: the one that wins, and an earlier one whose options it kept. */
  winner: number | null;
  optionsFrom: number | null;
}

export interface Explanation {
  settings: ExplainedSetting[];
  effective: EffectiveValue[];
}

export interface RuleSchema {
  /** The JSON Schema of the options array; `null` if the rule takes anything. */
  schema: Json;
  defaults: Json;
}

function describeLayer(
  layer: Layer,
  configWithOrigins: ConfigWithOrigins,
  context: Context,
): Pick<InLayer, "name" | "title" | "index" | "extends" | "files"> {
  // `require.resolve` makes absolute paths of `extends` entries.
  const shorten = (step: string): string =>
    path.isAbsolute(step) ? context.show(step).replace(/^.*node_modules\//u, "") : step;
  const shortName = (name: string | null | undefined): string | undefined =>
    name?.split(" » ").map(shorten).join(" » ");
  return {
    name: shortName(layer.name) ?? null,
    title: shortName(givenNameOf(layer)) ?? unnamedLayerTitle(layer, configWithOrigins, context),
    index: layer.index,
    extends: (layer.eslintrc?.extends ?? []).map(shorten),
    files: filesOf(layer),
  };
}

function filesOf({ globs, selector, eslintrc }: Layer): string[] {
  const [clause] = selector.clauses;
  if (eslintrc || selector.opaque || !clause || clause.base + clause.prefix === "")
    return globs.length > 0 ? globs : [EVERY_FILE];
  return (clause.files ?? [[]]).map((entry) => {
    const all = entry.every(isNegated) ? [EVERY_FILE, ...entry] : entry;
    return all.map((glob) => globFromConfig(glob, clause)).join(" & ");
  });
}

export function explainLayer(layer: Layer, configWithOrigins: ConfigWithOrigins, context: Context): ExplainedLayer {
  const { own, package: owner, file, object } = configWithOrigins.origins.layer(layer);
  const location = object
    ? { file: context.show(object.source.path), ...placeOf(object.source, object.start) }
    : locationOf({ file }, context);
  return {
    ...describeLayer(layer, configWithOrigins, context),
    own,
    package: owner,
    ...location,
    rules: Object.keys(layer.rules).length,
  };
}

function describeSetting(setting: Setting, configWithOrigins: ConfigWithOrigins, context: Context): ExplainedSetting {
  const origin = configWithOrigins.origins.setting(setting);
  return {
    value: toValue(setting.value),
    own: origin.own,
    ...describeLayer(setting.layer, configWithOrigins, context),
    package: origin.package,
    ...locationOf(origin, context),
  };
}

const descriptions = new WeakMap<readonly Scope[], Map<string, string[]>>();

/** Rules that the same layers set share their stacks' lists of scopes, so each choice of those is described once. */
function describeStacks(config: ResolvedConfig, stacks: readonly { scopes: readonly Scope[]; at: number }[]): string[] {
  const known = cached(descriptions, stacks[0]?.scopes ?? [], () => new Map());
  const describe = (): string[] => config.describe(stacks.flatMap(({ scopes }) => scopes));
  return [...cached(known, stacks.map(({ at }) => at).join(), describe)];
}

export function explainRule(id: string, configWithOrigins: ConfigWithOrigins, context: Context): Explanation {
  const { config } = configWithOrigins;
  const settings = config.reachedSettingsOf(id);
  const indexOf = (setting: Setting | undefined): number | null => (setting ? settings.indexOf(setting) : null);
  const outcomes = config.stacksOf(id).map(({ settings: stack, scopes, value }, at) => {
    const withOptions = stack.findLast((setting) => setting.value.options.length > 0);
    const optionsFrom = withOptions === stack.at(-1) ? null : indexOf(withOptions);
    return { scopes, at, value: value ? toValue(value) : null, winner: indexOf(stack.at(-1)), optionsFrom };
  });
  const effective = [...groupBy(outcomes, ({ value, winner }) => JSON.stringify([value, winner])).values()].flatMap(
    (alike) =>
      alike.slice(0, 1).map(({ value, winner, optionsFrom }) => ({
        files: describeStacks(config, alike),
        value,
        winner,
        optionsFrom,
      })),
  );
  return { settings: settings.map((setting) => describeSetting(setting, configWithOrigins, context)), effective };
}

export function schemaOf(id: string, config: ResolvedConfig): RuleSchema {
  const rule = config.rules.get(id);
  if (!rule) return { schema: null, defaults: [] };
  return { schema: toJson(optionsSchema(rule, config.eslint)), defaults: toJson(defaultsOf(rule, config.eslint)) };
}
