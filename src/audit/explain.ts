import path from "node:path";
import {
  EVERY_FILE,
  locationOf,
  type Location,
  type ResolvedConfig,
  type Setting,
  type Traced,
} from "../config/index.js";
import { optionsSchema } from "../eslint/index.js";
import { fingerprint, groupBy, toJson, toValue, type Context, type Json, type Value } from "../shared/index.js";
import { defaultsOf } from "./defaults.js";

export interface ExplainedSetting extends Location {
  value: Value;
  own: boolean;
  /** The layer's name. */
  name: string | null;
  /** The layer's place in merge order, from 0. */
  index: number;
  package: string | null;
  /** In eslintrc, the `extends` entries that lead to the layer. */
  extends: string[];
  files: string[];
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

function describeSetting(setting: Setting, { origins }: Traced, context: Context): ExplainedSetting {
  const { layer, value } = setting;
  const origin = origins.setting(setting);
  // `require.resolve` makes absolute paths of `extends` entries.
  const shorten = (step: string): string =>
    path.isAbsolute(step) ? context.show(step).replace(/^.*node_modules\//u, "") : step;
  return {
    value: toValue(value),
    own: origin.own,
    name: layer.name?.split(" » ").map(shorten).join(" » ") ?? null,
    index: layer.index,
    package: origin.package,
    extends: (layer.eslintrc?.extends ?? []).map(shorten),
    ...locationOf(origin, context),
    files: layer.globs.length > 0 ? layer.globs : [EVERY_FILE],
  };
}

export function explainRule(id: string, traced: Traced, context: Context): Explanation {
  const { config } = traced;
  const settings = config.reachedSettingsOf(id);
  const indexOf = (setting: Setting | undefined): number | null => (setting ? settings.indexOf(setting) : null);
  const outcomes = config.stacksOf(id).map(({ settings: stack, scopes, value }) => {
    const withOptions = stack.findLast((setting) => setting.value.options.length > 0);
    const optionsFrom = withOptions === stack.at(-1) ? null : indexOf(withOptions);
    return { scopes, value: value ? toValue(value) : null, winner: indexOf(stack.at(-1)), optionsFrom };
  });
  const effective = [...groupBy(outcomes, ({ value, winner }) => fingerprint([value, winner])).values()].flatMap(
    (alike) =>
      alike.slice(0, 1).map(({ value, winner, optionsFrom }) => ({
        files: config.describe(alike.flatMap(({ scopes }) => scopes)),
        value,
        winner,
        optionsFrom,
      })),
  );
  return { settings: settings.map((setting) => describeSetting(setting, traced, context)), effective };
}

export function schemaOf(id: string, config: ResolvedConfig): RuleSchema {
  const rule = config.rules.get(id);
  if (!rule) return { schema: null, defaults: [] };
  return { schema: toJson(optionsSchema(rule, config.eslint)), defaults: toJson(defaultsOf(rule, config.eslint)) };
}
