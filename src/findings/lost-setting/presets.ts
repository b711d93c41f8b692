import type { ResolvedConfig, ConfigWithOrigins } from "../../core/config/index.js";
import type { Layer } from "../../core/eslint/index.js";
import type { Report } from "../../core/finding/index.js";
import { originAt, entryOfPreset, labelAsWritten, realFilesOf } from "../../core/rules/index.js";
import { groupBy, isOn, parseRuleValue, sum, unique, type Context } from "../../core/util/index.js";
import type { LostSetting } from "./loss.js";

/** Such a preset is there to correct others, so its place is after them. The findings of `conflict` see to Prettier's. */
function onlyTurnsOff(layers: readonly Layer[], { origins }: ConfigWithOrigins): boolean {
  const entries = layers.flatMap(({ rules }) => Object.values(rules));
  const isForPrettier = (layer: Layer): boolean =>
    `${origins.layer(layer).package ?? ""} ${layer.name ?? ""}`.includes("prettier");
  return entries.length > 0 && !entries.some((entry) => isOn(parseRuleValue(entry))) && !layers.some(isForPrettier);
}

/** `react.configs.flat["jsx-runtime"]` turns off what `react.configs.flat.recommended` after it turns on again. */
export function findUndonePresets(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
  context: Context,
): Report<LostSetting>[] {
  const { config, origins } = configWithOrigins;
  const inherited = [...config.reached].filter((layer) => !origins.layer(layer).own);
  return [...groupBy(inherited, (layer) => entryOfPreset(layer, configWithOrigins))].flatMap(
    ([entry, layers]): Report<LostSetting>[] => {
      if (!entry || !onlyTurnsOff(layers, configWithOrigins)) return [];
      const undone = [...realFilesOf(config, configs)].flatMap(([scope, files]) =>
        layers
          .filter((layer) => scope.has(layer))
          .flatMap(({ rules }) => Object.keys(rules))
          .flatMap((id) => config.settingsIn(scope, id).slice(-1))
          .filter(
            ({ value, layer }) => isOn(value) && inherited.includes(layer) && entryOfPreset(layer, configWithOrigins),
          )
          .map((setting) => ({ setting, scope, files })),
      );
      const [first, last] = [
        layers[0],
        undone.map(({ setting }) => setting.layer).sort((a, b) => b.index - a.index)[0],
      ];
      const later = last && entryOfPreset(last, configWithOrigins);
      if (!first || !later) return [];
      return [
        {
          config,
          origin: { ...originAt(entry), kept: origins.isKept(first) },
          affectedFiles: sum(unique(undone.map(({ files }) => files)).map(({ length }) => length)),
          data: {
            what: "preset",
            labels: [
              labelAsWritten(first, configWithOrigins, context),
              labelAsWritten(last, configWithOrigins, context),
            ],
            names: unique(undone.map(({ setting }) => setting.rule)),
            from: originAt(later),
            files: config.describe(unique(undone.map(({ scope }) => scope))),
          },
        },
      ];
    },
  );
}
