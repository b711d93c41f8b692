// In eslintrc, `env: { node: false }` takes away only the globals that nothing else gives, and `globals` win over any
// environment. @eslint/migrate-config spreads each environment where it stands. So what must win is named again after it.
import { isRecord, library, once, recordOrEmpty, toArray, unlessThrown } from "../../../../core/util/index.js";
import type { EslintrcData } from "./eslintrc-data.js";

function globalsOf(environment: string): string[] {
  return Object.keys(library("@eslint/eslintrc").Legacy.environments.get(environment)?.globals ?? {});
}

/** What a layer extends for all its files, and then the layer. */
function partsOf(layer: EslintrcData, cwd: string): EslintrcData[] {
  const empty = (): object => ({});
  const options = { cwd, getEslintRecommendedConfig: empty, getEslintAllConfig: empty };
  const factory = new (library("@eslint/eslintrc").Legacy.ConfigArrayFactory)(options);
  const extended = unlessThrown(() => [...factory.create({ extends: toArray(layer.extends) })]) ?? [];
  return [...extended.filter(({ criteria }) => !criteria), layer];
}

function restated(layer: EslintrcData, partsUpTo: () => EslintrcData[]): EslintrcData {
  const own = Object.entries(recordOrEmpty(layer.env));
  if (own.length === 0) return layer;
  const unset = own.filter(([, value]) => value === false);
  const lost = new Set(unset.flatMap(([name]) => globalsOf(name)));
  const parts = partsUpTo();
  const merged = (key: string): [string, unknown][] => [
    ...new Map(parts.flatMap((part) => Object.entries(recordOrEmpty(part[key])))),
  ];
  const giving = merged("env").filter(([name, value]) => value && globalsOf(name).some((each) => lost.has(each)));
  const spread = new Set([...giving, ...own].flatMap(([name]) => globalsOf(name)));
  const named = merged("globals").filter(([name]) => spread.has(name));
  return {
    ...layer,
    env: Object.fromEntries([...unset, ...giving, ...own]),
    ...(named.length > 0 && { globals: { ...Object.fromEntries(named), ...recordOrEmpty(layer.globals) } }),
  };
}

export function keepSharedGlobals(data: EslintrcData, directory: string): EslintrcData {
  const top = once(() => partsOf(data, directory));
  const overrides = toArray(data.overrides)
    .filter(isRecord)
    .map((layer) => restated(layer, () => [...top(), ...partsOf(layer, directory)]));
  return { ...restated(data, top), ...(overrides.length > 0 && { overrides }) };
}
