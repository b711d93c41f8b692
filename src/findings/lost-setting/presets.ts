// Finds presets in the wrong order. For example, `react.configs.flat["jsx-runtime"]` turns off rules that
// `react.configs.flat.recommended` turns on, so it has no effect if it comes first.
import type { ConfigWithOrigins, Member, ResolvedConfig, Scope, Setting } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import type { Report } from "../../core/finding/index.js";
import { presetMemberOf, labelAsWritten, originAt, realFilesOf, type Origin } from "../../core/rules/index.js";
import { groupBy, isOn, parseRuleValue, sum, unique, type Context } from "../../core/util/index.js";

export interface UndonePreset {
  what: "preset";
  /** The names that the project's config uses for the undone preset and for the later one. */
  labels: [undone: string, later: string];
  /** The rules that are turned on again. */
  names: string[];
  /** Where the later preset is added to the config. */
  from: Origin;
  /** The globs of the files for which the rules are turned on again. */
  files: string[];
}

/**
 * Whether a preset only turns rules off. Such a preset exists to correct others, so it belongs after them. Prettier's
 * presets do not count, since the `conflict` finding covers them.
 */
function isCorrectivePreset(layers: readonly Layer[], { origins }: ConfigWithOrigins): boolean {
  const entries = layers.flatMap(({ rules }) => Object.values(rules));
  const onlyTurnsOff = entries.length > 0 && !entries.some((entry) => isOn(parseRuleValue(entry)));
  const isForPrettier = (layer: Layer): boolean =>
    `${origins.layer(layer).package ?? ""} ${layer.name ?? ""}`.includes("prettier");
  return onlyTurnsOff && !layers.some(isForPrettier);
}

/** The settings that have the last word on a preset's rules in a scope, where they turn the rule on. */
function findReenablingSettings(presetLayers: readonly Layer[], scope: Scope, config: ResolvedConfig): Setting[] {
  return presetLayers
    .filter((layer) => scope.has(layer))
    .flatMap(({ rules }) => Object.keys(rules))
    .map((id) => config.settingsIn(scope, id).at(-1))
    .filter((setting): setting is Setting => isOn(setting?.value));
}

export function findUndonePresets(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
  context: Context,
): Report<UndonePreset>[] {
  const { config, origins } = configWithOrigins;
  const inherited = [...config.reached].filter((layer) => !origins.layer(layer).own);
  const presetOf = (layer: Layer): Member | undefined => presetMemberOf(layer, configWithOrigins);
  const labelOf = (layer: Layer): string => labelAsWritten(layer, configWithOrigins, context);
  const reports: Report<UndonePreset>[] = [];
  for (const [preset, layers] of groupBy(inherited, presetOf)) {
    if (!preset || !isCorrectivePreset(layers, configWithOrigins)) continue;
    const reenabled = [...realFilesOf(config, configs)].flatMap(([scope, files]) =>
      findReenablingSettings(layers, scope, config)
        .filter(({ layer }) => inherited.includes(layer) && presetOf(layer))
        .map(({ rule, layer }) => ({ rule, layer, scope, files })),
    );
    const [firstLayer] = layers;
    const [lastReenablingLayer] = reenabled.map(({ layer }) => layer).sort((a, b) => b.index - a.index);
    const laterPreset = lastReenablingLayer && presetOf(lastReenablingLayer);
    if (!firstLayer || !laterPreset) continue;

    const filesByScope = unique(reenabled.map(({ files }) => files));
    reports.push({
      config,
      origin: { ...originAt(preset), kept: origins.isKept(firstLayer) },
      affectedFiles: sum(filesByScope.map((files) => files.length)),
      data: {
        what: "preset",
        labels: [labelOf(firstLayer), labelOf(lastReenablingLayer)],
        names: unique(reenabled.map(({ rule }) => rule)),
        from: originAt(laterPreset),
        files: config.describe(unique(reenabled.map(({ scope }) => scope))),
      },
    });
  }
  return reports;
}
