import type { Sample, Scope, ConfigWithOrigins } from "../config/index.js";
import {
  enablingKeys,
  layerValueWithout,
  pluginSites,
  UNKNOWABLE,
  type Uncertainty,
  type Rename,
} from "../rules/index.js";
import { groupBy, isOn, mergeRuleValues, unique, uniqueBy, type Context, type RuleValue } from "../util/index.js";
import { Draft, type FileChange } from "./draft.js";
import { changesOf } from "./format.js";
import { intentOf, type Forecast, type Intent } from "./intent.js";
import { loadPlugin } from "./load-plugin.js";
import { declareOffAmong } from "./neighbours.js";
import { place, type Addition } from "./placement.js";
import { placePresets, type PresetAddition, type PresetReach } from "./presets.js";
import { restoredSetting, type Repair } from "./repair.js";
import { Code } from "./style.js";
import { tidy } from "./tidy.js";

/** New texts, and what ESLint must make of them. */
export interface Proposal {
  changes: FileChange[];
  intents: Intent[];
}

function loadPlugins(moves: readonly Rename[], configs: readonly ConfigWithOrigins[], draft: Draft): void {
  const done = new Set<unknown>();
  for (const configWithOrigins of configs) {
    const needing = moves.filter(({ successors }) => successors.get(configWithOrigins.config)?.toLoad);
    const { rule, toLoad } = needing[0]?.successors.get(configWithOrigins.config) ?? {};
    if (!toLoad || !rule?.plugin) continue;
    const keys = needing.flatMap((move) => enablingKeys(move, configWithOrigins));
    for (const site of pluginSites(configWithOrigins, keys) ?? []) {
      if (!done.has(site.source)) loadPlugin(site, configWithOrigins.config.opened.format, rule.plugin, toLoad, draft);
      done.add(site.source);
    }
  }
}

/** Deletes keys or spreads lists, and renames the keys of the `moves`. */
export async function proposeRepairs(
  repairs: readonly Repair[],
  configs: readonly ConfigWithOrigins[],
  context: Context,
  moves: readonly Rename[] = [],
): Promise<Proposal> {
  const draft = new Draft();
  const restored = repairs.flatMap(({ restores }) => restores ?? []);
  for (const { member, spread, restores } of uniqueBy(repairs, (repair) => repair.member)) {
    if (!restores) (spread ? draft.spreads : draft.removals).add(member);
    else if (member.value.kind === "object") draft.prepend(member.value, { value: new Code(restores.code) });
  }
  const keys = moves.flatMap((move) => [...move.keys]);
  for (const [member, { to, edits }] of keys) {
    draft.renames.set(member, to);
    for (const edit of edits) draft.editOption(edit);
  }
  loadPlugins(moves, configs, draft);
  const gone = new Set([...draft.removals, ...keys.map(([member]) => member)]);
  const edited = unique([
    ...[...gone].flatMap(({ key }) => key ?? []),
    ...keys.map(([, { to }]) => to),
    ...restored.flatMap(({ rules }) => Object.keys(rules)),
  ]);
  tidy(draft, configs);

  const intents: Intent[] = [];
  for (const { config, origins } of gone.size + draft.spreads.size + restored.length > 0 ? configs : []) {
    const intent = await intentOf(config, edited, (rule, scope) => {
      const staying = config.settingsIn(scope, rule).map((setting) => {
        const value = layerValueWithout(setting, origins, gone);
        return { setting, value: value === UNKNOWABLE ? undefined : value };
      });
      const arriving = moves
        .filter(({ successors }) => successors.get(config)?.rule.id === rule)
        .flatMap(({ from, values }) =>
          config.settingsIn(scope, from).map((setting) => ({ setting, value: values.get(setting) })),
        );
      const returning = restored.flatMap((each) => restoredSetting(each, rule, scope) ?? []);
      const ordered = [
        ...returning.map((setting) => ({ setting, value: setting.value })),
        ...staying,
        ...arriving,
      ].sort((a, b) => a.setting.layer.index - b.setting.layer.index);
      return [mergeRuleValues(ordered.flatMap(({ value }) => value ?? []))];
    });
    intents.push(intent);
  }
  return { changes: await changesOf(draft, configs, context), intents };
}

export interface Adoption extends ConfigWithOrigins {
  additions: readonly Addition[];
  presets?: readonly PresetAddition[];
  /** Globs that limit the new settings further. */
  within?: readonly string[];
}

/** A flat config has a preset's `off` beside it. In eslintrc they are rules like any other. */
function additionsOf({ config, additions, presets = [] }: Adoption): readonly Addition[] {
  return config.opened.format === "flat" ? additions : [...presets.flatMap(({ off }) => off), ...additions];
}

/** What a rule resolves to once the config has its presets. */
function valueWithPresets(
  { config }: ConfigWithOrigins,
  reach: PresetReach | undefined,
  rule: string,
  scope: Scope,
  sample: Sample,
): RuleValue | undefined {
  const ofPresets = [...(reach ?? [])]
    .filter(([, applies]) => applies(scope, sample))
    .flatMap(([{ at, off, valuesOf }]) => {
      const beside = config.opened.format === "flat" ? off.filter((each) => each.rule === rule) : [];
      return [...valuesOf(rule, sample.path), ...beside.map(({ value }) => value)].map((value) => ({ at, value }));
    });
  const own = config.settingsIn(scope, rule).map(({ layer, value }) => ({ at: layer.index, value }));
  return mergeRuleValues([...ofPresets, ...own].sort((a, b) => a.at - b.at).map(({ value }) => value));
}

/** What a rule may resolve to in a config that takes in another, which gets these presets. */
function inheritedValues(
  presets: readonly PresetAddition[],
  rule: string,
  sample: Sample,
  own: RuleValue | undefined,
): (RuleValue | undefined)[] {
  return presets.flatMap(({ valuesOf }) => {
    const values = valuesOf(rule, sample.path);
    if (own) return own.severity === "off" ? [mergeRuleValues([...values, own])] : [];
    return [mergeRuleValues(values), mergeRuleValues([...values, { severity: "off", options: [] }])];
  });
}

function placeAmongNeighbours(additions: readonly Addition[], { config }: ConfigWithOrigins, draft: Draft): void {
  const withHome = additions.filter(({ among }) => among);
  for (const alike of groupBy(withHome, ({ among }) => among?.[0]).values()) {
    const rules = alike.flatMap(({ rule }) => config.rules.get(rule) ?? []);
    declareOffAmong(alike[0]?.among ?? [], rules, draft);
  }
}

/** `audited` holds every config that the edit could reach, also those that get nothing themselves. */
export async function proposeAdditions(
  configs: readonly Adoption[],
  context: Context,
): Promise<Proposal & { unplaced: Addition[]; unplacedPresets: PresetAddition[]; doubts: Map<string, Uncertainty> }> {
  const draft = new Draft();
  const placed = configs.map((each) => {
    const additions = additionsOf(each);
    const homeless = additions.filter(({ among }) => !among);
    const placement = place(homeless, each, draft, { isAlone: configs.length === 1, within: each.within });
    placeAmongNeighbours(additions, each, draft);
    return { each, additions, placement, reach: placePresets(each.presets ?? [], each, draft, each.within) };
  });
  const all = placed.flatMap(({ additions }) => additions);
  const presets = configs.flatMap((each) => each.presets ?? []);
  const edited = unique([...all.map(({ rule }) => rule), ...presets.flatMap(({ ids }) => ids)]);

  const intents: Intent[] = [];
  for (const { each, additions, placement, reach } of edited.length > 0 ? placed : []) {
    const foreign = presets.filter((preset) => !each.presets?.includes(preset));
    const forecast: Forecast = (rule, scope, sample) => {
      const before = valueWithPresets(each, reach, rule, scope, sample);
      const after = ({ value }: Addition): RuleValue | undefined => mergeRuleValues(before ? [before, value] : [value]);
      const ofRule = all.filter((addition) => addition.rule === rule);
      if (placement.placed.get(rule)?.(scope, sample))
        return ofRule.filter((addition) => additions.includes(addition)).map(after);
      // A config may take in another, by the cascade or by an import, and then it gets that one's new settings too.
      const mayArrive = ofRule.filter((addition) => addition.among !== undefined || !additions.includes(addition));
      // Declaring a rule "off" for one config must not turn it off in another.
      const harmless = mayArrive.filter(({ value }) => isOn(value) || !isOn(before));
      return [before, ...harmless.map(after), ...inheritedValues(foreign, rule, sample, before)];
    };
    intents.push(await intentOf(each.config, edited, forecast, { guardsSetup: presets.length > 0 }));
  }
  return {
    changes: await changesOf(draft, configs, context),
    intents,
    unplaced: placed.flatMap(({ placement }) => placement.unplaced),
    doubts: new Map(placed.flatMap(({ placement }) => [...placement.doubts])),
    unplacedPresets: presets.filter((preset) => !placed.some(({ reach }) => reach.has(preset))),
  };
}
