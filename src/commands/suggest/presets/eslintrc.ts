import path from "node:path";
import type { ResolvedConfig, Scope } from "../../../core/config/index.js";
import type { FileSetup, Layer, Plugin } from "../../../core/eslint/index.js";
import { ESLINTRC_PRESET_NAMES } from "../../../core/knowledge/index.js";
import { dig, fingerprint, isRecord, isText, toArray } from "../../../core/util/index.js";
import { rulesIn, type FoundPreset } from "./preset.js";

type Data = Record<string, unknown>;

/** A preset with those that it extends, in merge order. `undefined` if one of them is not the plugin's own. */
function layersOf(preset: unknown, plugin: Plugin, parents: unknown[] = []): Data[] | undefined {
  if (!isRecord(preset) || isRecord(preset.plugins) || parents.includes(preset)) return undefined;
  const bases = toArray(preset.extends).map((entry) => {
    const name = path.basename(String(entry)).replace(/\.c?js$/u, "");
    return layersOf(plugin.configs?.[name], plugin, [...parents, preset]);
  });
  if (!bases.every((base) => base !== undefined)) return undefined;
  return [...bases.flat(), preset, ...toArray(preset.overrides).filter(isRecord)];
}

function globsOf({ files }: Data): string[] | undefined {
  if (files === undefined) return undefined;
  return toArray(files)
    .filter(isText)
    .map((glob) => (glob.includes("/") ? glob : `**/${glob}`));
}

/** Whether the project has a value of its own for each one that the preset gives. */
function isOverruled(given: unknown, own: unknown): boolean {
  if (!isRecord(given)) return given === undefined || (own !== undefined && own !== null);
  return Object.entries(given).every(([key, value]) => isOverruled(value, dig(own, key)));
}

function keepsSetup(layer: Data, setup: FileSetup): boolean {
  const changesDefault = setup.defaulted.some(
    (key) => ![undefined, setup.parserOptions[key]].includes(dig(layer, "parserOptions", key)),
  );
  const { ecmaFeatures, ...options } = isRecord(layer.parserOptions) ? layer.parserOptions : {};
  const features = Object.entries(ecmaFeatures ?? {}).filter(([, isOn]) => isOn);
  return (
    !changesDefault &&
    isOverruled(options, setup.parserOptions) &&
    features.every(([name]) => setup.parserOptions[`ecmaFeatures.${name}`] === true) &&
    Object.keys(layer.env ?? {}).every((name) => setup.environments?.names.includes(name)) &&
    (["parser", "globals", "settings", "processor"] as const).every((key) => isOverruled(layer[key], setup[key]))
  );
}

/** `extends` takes all of a preset, so it must bring no parser, global or file type that the project lacks. */
function bringsOnlyRules(layers: readonly Data[], scopes: readonly Scope[], { opened }: ResolvedConfig): boolean {
  const at = (relative: string): string => path.join(opened.source.directory, relative);
  const setups = scopes.flatMap(({ samples }) =>
    samples.slice(0, 1).flatMap((sample) => opened.setupFor(at(sample.path)) ?? []),
  );
  const hasFixedExtensions = (opened.source.invocation?.extensions.length ?? 0) > 0;
  const isLinted = (glob: string): boolean => opened.claims(at(glob.replace("**/", "").replaceAll("*", "file")));
  return layers.every(
    (layer) =>
      (hasFixedExtensions || (globsOf(layer) ?? []).every(isLinted)) &&
      setups.every((setup) => keepsSetup(layer, setup)),
  );
}

function isOwn({ eslintrc }: Layer): boolean {
  return eslintrc !== undefined && !eslintrc.fromParent && !eslintrc.implicit;
}

/** The index of the first layer that `host`, or else the config, gets from its `extends`. */
export function startOfExtends(config: ResolvedConfig, host: Layer | undefined): number {
  if (!host) return config.layers.find(isOwn)?.index ?? 0;
  const isExtended = ({ eslintrc, selector }: Layer): boolean =>
    Boolean(eslintrc?.extends.length) && fingerprint(selector.clauses[0]) === fingerprint(host.selector.clauses[0]);
  return config.layers.slice(0, host.index).findLastIndex((layer) => !isExtended(layer)) + 1;
}

export function eslintrcPluginPreset(prefix: string, plugin: Plugin, config: ResolvedConfig): FoundPreset | undefined {
  const key = ESLINTRC_PRESET_NAMES.find((name) => plugin.configs?.[name] !== undefined);
  const layers = key === undefined ? undefined : layersOf(plugin.configs?.[key], plugin);
  const scopes = config.scopes.filter(({ plugins }) => plugins.has(prefix));
  if (key === undefined || !layers || !bringsOnlyRules(layers, scopes, config)) return undefined;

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
    parts: layers.map((layer) => ({ rules: rulesIn(layer), files: globsOf(layer) })),
    reference: { kind: "extends", name: `plugin:${prefix}/${key}`, host: isEverywhere ? undefined : host },
  };
}
