// Decides where in a config new settings go. In order of preference, a setting replaces the value in effect, joins an
// existing layer, or gets a new layer at the end.
import type { ConfigWithOrigins, ResolvedConfig, Scope } from "../config/index.js";
import { VUE_TS_HELPER } from "../knowledge/index.js";
import type { Uncertainty } from "../rules/index.js";
import { groupBy } from "../util/index.js";
import { Draft } from "./draft.js";
import { isHarmlessOff, Placer, type RuleAddition, type PlacerOptions } from "./placer.js";
import type { Item } from "./style.js";
import { TargetFiles, type AppliesTo } from "./target-files.js";

export interface Placement {
  /** For each rule that was placed, where it will apply. */
  placed: Map<string, AppliesTo>;
  unplaced: RuleAddition[];
  /** For each rule that is unplaced because its files could not be determined, the reason. */
  uncertainties: Map<string, Uncertainty>;
}

/** Whether passing these rules to the helper that builds the config would turn on type-aware linting. */
export function wouldEnableTypedLinting(ids: readonly string[], { layers, rules }: ResolvedConfig): boolean {
  const { layer, layerOnceTyped, furtherRules } = VUE_TS_HELPER;
  const names = layers.map(({ name }) => name);
  const needsTypes = (id: string): boolean => rules.get(id)?.needsTypes === true || furtherRules.includes(id);
  return names.includes(layer) && !names.includes(layerOnceTyped) && ids.some(needsTypes);
}

export function canAppendLayers(configWithOrigins: ConfigWithOrigins): boolean {
  return new Placer(configWithOrigins, new Draft()).canAddLayers;
}

/** Adds layers at the end of a config. `rules` are the ids of the rules that the layers set. */
export function appendLayers(
  layers: readonly Item[],
  rules: readonly string[],
  configWithOrigins: ConfigWithOrigins,
  draft: Draft,
): void {
  const avoidsCalls = wouldEnableTypedLinting(rules, configWithOrigins.config);
  const placer = new Placer(configWithOrigins, draft, { avoidsCalls });
  placer.addLayers(layers, rules);
  placer.finish();
}

export function placeAdditions(
  additions: readonly RuleAddition[],
  configWithOrigins: ConfigWithOrigins,
  draft: Draft,
  { isOnlyConfig, within }: Omit<PlacerOptions, "avoidsCalls">,
): Placement {
  const { config, origins } = configWithOrigins;
  const rulesOf = (group: readonly RuleAddition[]): string[] => group.map(({ rule }) => rule);
  const targetOf = (group: readonly RuleAddition[]): TargetFiles =>
    new TargetFiles(rulesOf(group), group[0]?.scopes ?? [], config, { within });
  const avoidsCalls = wouldEnableTypedLinting(rulesOf(additions), config);
  const placer = new Placer(configWithOrigins, draft, { isOnlyConfig, within, avoidsCalls });
  const placement: Placement = { placed: new Map(), unplaced: [], uncertainties: new Map() };

  const remaining: RuleAddition[] = [];
  for (const addition of additions) {
    const { rule } = addition;
    const settings = config.settingsOf(rule);
    const target = targetOf([addition]);
    const uncertainty = isHarmlessOff(addition, config) ? undefined : target.uncertainty;
    if (uncertainty) placement.uncertainties.set(rule, uncertainty);
    // A setting with a `find-rules-keep` comment must be neither edited nor overridden by a later layer.
    if (uncertainty || settings.some((setting) => origins.setting(setting).kept)) placement.unplaced.push(addition);
    else if (settings.length > 0 && placer.replaceSettings(addition, target))
      placement.placed.set(rule, (scope) => target.has(scope));
    else remaining.push(addition);
  }
  // Settings for the same scopes share a layer.
  for (const group of groupBy(remaining, ({ scopes }) => scopes.map(({ key }) => key).join(" ")).values()) {
    const target = targetOf(group);
    const appliesTo = placer.extendLayer(group, target)
      ? (scope: Scope) => target.has(scope)
      : placer.createLayers(group, target);
    if (appliesTo) for (const { rule } of group) placement.placed.set(rule, appliesTo);
    else placement.unplaced.push(...group);
  }
  placer.finish();
  return placement;
}
