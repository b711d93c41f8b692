// In eslintrc, `env: { node: false }` removes only the globals that no other environment provides, and `globals` takes
// precedence over every environment. @eslint/migrate-config instead spreads the environments in the order in which they
// are written. So before a config is converted, whatever must take precedence is repeated after them.
import { isRecord, loadLibrary, once, recordOrEmpty, toArray, tryOrUndefined } from "../../../../core/util/index.js";
import type { EslintrcData } from "./eslintrc-data.js";

function globalsOfEnvironment(environment: string): string[] {
  return Object.keys(loadLibrary("@eslint/eslintrc").Legacy.environments.get(environment)?.globals ?? {});
}

/** Returns the layers that `layer` extends for all of its files, followed by `layer` itself. */
function withExtendedLayers(layer: EslintrcData, cwd: string): EslintrcData[] {
  const empty = (): object => ({});
  const options = { cwd, getEslintRecommendedConfig: empty, getEslintAllConfig: empty };
  const factory = new (loadLibrary("@eslint/eslintrc").Legacy.ConfigArrayFactory)(options);
  const extended = tryOrUndefined(() => [...factory.create({ extends: toArray(layer.extends) })]) ?? [];
  return [...extended.filter(({ criteria }) => !criteria), layer];
}

/** `layersSoFar` returns the layers that are merged up to and including `layer`. */
function restateGlobals(layer: EslintrcData, layersSoFar: () => EslintrcData[]): EslintrcData {
  const environments = Object.entries(recordOrEmpty(layer.env));
  if (environments.length === 0) return layer;
  const disabled = environments.filter(([, value]) => value === false);
  const removedGlobals = new Set(disabled.flatMap(([name]) => globalsOfEnvironment(name)));
  const layers = layersSoFar();
  const merged = (key: string): [string, unknown][] => [
    ...new Map(layers.flatMap((earlier) => Object.entries(recordOrEmpty(earlier[key])))),
  ];
  const overlapping = merged("env").filter(
    ([name, value]) => value && globalsOfEnvironment(name).some((global) => removedGlobals.has(global)),
  );
  const spreadGlobals = new Set([...overlapping, ...environments].flatMap(([name]) => globalsOfEnvironment(name)));
  const explicitGlobals = merged("globals").filter(([name]) => spreadGlobals.has(name));
  return {
    ...layer,
    env: Object.fromEntries([...disabled, ...overlapping, ...environments]),
    ...(explicitGlobals.length > 0 && {
      globals: { ...Object.fromEntries(explicitGlobals), ...recordOrEmpty(layer.globals) },
    }),
  };
}

export function keepSharedGlobals(data: EslintrcData, directory: string): EslintrcData {
  const topLayers = once(() => withExtendedLayers(data, directory));
  const overrides = toArray(data.overrides)
    .filter(isRecord)
    .map((layer) => restateGlobals(layer, () => [...topLayers(), ...withExtendedLayers(layer, directory)]));
  return { ...restateGlobals(data, topLayers), ...(overrides.length > 0 && { overrides }) };
}
