// Finds a plugin's recommended preset for an eslintrc config, which takes it with `extends`.
import path from "node:path";
import type { ResolvedConfig, Scope } from "../../../core/config/index.js";
import type { FileSetup, Layer, Plugin } from "../../../core/eslint/index.js";
import { ESLINTRC_PRESET_NAMES } from "../../../core/knowledge/index.js";
import { getNested, fingerprint, isRecord, isText, recordOrEmpty, toArray } from "../../../core/util/index.js";
import { rulesIn, type FoundPreset } from "./preset.js";

type EslintrcPresetData = Record<string, unknown>;

/**
 * Lists the presets that a preset extends, the preset itself and its overrides, in merge order.
 * Returns `undefined` if any of them is not an eslintrc preset of this plugin.
 */
function flattenPreset(preset: unknown, plugin: Plugin, parents: unknown[] = []): EslintrcPresetData[] | undefined {
  if (!isRecord(preset) || isRecord(preset.plugins) || parents.includes(preset)) return undefined;
  const bases = toArray(preset.extends).map((entry) => {
    const name = path.basename(String(entry)).replace(/\.c?js$/u, "");
    return flattenPreset(plugin.configs?.[name], plugin, [...parents, preset]);
  });
  if (!bases.every((base) => base !== undefined)) return undefined;
  return [...bases.flat(), preset, ...toArray(preset.overrides).filter(isRecord)];
}

function globsOf({ files }: EslintrcPresetData): string[] | undefined {
  if (files === undefined) return undefined;
  return toArray(files)
    .filter(isText)
    .map((glob) => (glob.includes("/") ? glob : `**/${glob}`));
}

/** Whether the project sets each value that the preset sets, so that none of the preset's values takes effect. */
function isOverridden(presetValue: unknown, projectValue: unknown): boolean {
  if (presetValue === undefined) return true;
  if (!isRecord(presetValue)) return projectValue !== undefined && projectValue !== null;
  return Object.entries(presetValue).every(([key, value]) => isOverridden(value, getNested(projectValue, key)));
}

/** Whether a layer of a preset leaves everything but the rules of a file's config as it is. */
function keepsSetup(layer: EslintrcPresetData, setup: FileSetup): boolean {
  const changesDefault = setup.defaulted.some((key) => {
    const value = getNested(layer, "parserOptions", key);
    return value !== undefined && value !== setup.parserOptions[key];
  });
  const { ecmaFeatures, ...options } = recordOrEmpty(layer.parserOptions);
  const features = Object.entries(ecmaFeatures ?? {}).filter(([, isOn]) => isOn);
  return (
    !changesDefault &&
    isOverridden(options, setup.parserOptions) &&
    features.every(([name]) => setup.parserOptions[`ecmaFeatures.${name}`] === true) &&
    Object.keys(layer.env ?? {}).every((name) => setup.environments?.names.includes(name)) &&
    (["parser", "globals", "settings", "processor"] as const).every((key) => isOverridden(layer[key], setup[key]))
  );
}

/** `extends` takes all of a preset, so the preset must bring no parser, global or file type that the project lacks. */
function bringsOnlyRules(
  layers: readonly EslintrcPresetData[],
  scopes: readonly Scope[],
  { opened }: ResolvedConfig,
): boolean {
  const toAbsolute = (relative: string): string => path.join(opened.source.directory, relative);
  const setups = scopes
    .map(({ samples: [sample] }) => sample && opened.setupFor(toAbsolute(sample.path)))
    .filter((setup) => setup !== undefined);
  // Unless `--ext` is given, ESLint also lints every file that matches the `files` of an override.
  const hasFixedExtensions = (opened.source.invocation?.extensions.length ?? 0) > 0;
  const isLinted = (glob: string): boolean =>
    opened.isLintTarget(toAbsolute(glob.replace("**/", "").replaceAll("*", "file")));
  return layers.every(
    (layer) =>
      (hasFixedExtensions || (globsOf(layer) ?? []).every(isLinted)) &&
      setups.every((setup) => keepsSetup(layer, setup)),
  );
}

function isOwn({ eslintrc }: Layer): boolean {
  return eslintrc !== undefined && !eslintrc.fromParent && !eslintrc.implicit;
}

/** Returns the index of the first layer that comes from the `extends` of `host`, or of the config if there is none. */
export function startOfExtends(config: ResolvedConfig, host: Layer | undefined): number {
  if (!host) return config.layers.find(isOwn)?.index ?? 0;
  const isExtended = ({ eslintrc, selector }: Layer): boolean =>
    Boolean(eslintrc?.extends.length) && fingerprint(selector.clauses[0]) === fingerprint(host.selector.clauses[0]);
  return config.layers.slice(0, host.index).findLastIndex((layer) => !isExtended(layer)) + 1;
}

export function eslintrcPluginPreset(prefix: string, plugin: Plugin, config: ResolvedConfig): FoundPreset | undefined {
  const key = ESLINTRC_PRESET_NAMES.find((name) => plugin.configs?.[name] !== undefined);
  if (key === undefined) return undefined;
  const layers = flattenPreset(plugin.configs?.[key], plugin);
  const scopes = config.scopes.filter(({ plugins }) => plugins.has(prefix));
  if (!layers || !bringsOnlyRules(layers, scopes, config)) return undefined;

  // If only some files have the plugin, the `extends` must go into an override that applies to exactly those files.
  const isEverywhere = scopes.length === config.scopes.length;
  const host = config.layers.find(
    (layer) =>
      isOwn(layer) &&
      layer.eslintrc?.extends.length === 0 &&
      config.scopes.every((scope) => scope.has(layer) === scopes.includes(scope)),
  );
  if (!isEverywhere && !host) return undefined;
  return {
    name: `${prefix}/recommended`,
    layers: layers.map((layer) => ({ rules: rulesIn(layer), files: globsOf(layer) })),
    reference: { kind: "extends", name: `plugin:${prefix}/${key}`, host: isEverywhere ? undefined : host },
  };
}
