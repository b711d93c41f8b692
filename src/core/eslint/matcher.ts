import { isRecord } from "../util/index.js";
import type { Constructor } from "./insides.js";
import type { Installation } from "./installation.js";

/** ESLint's own matching of paths to layers, with nothing to merge or validate but the layers' indices. */
export interface LayerMatcher {
  getConfig(file: string): { indices?: number[] } | undefined;
  isDirectoryIgnored(directory: string): boolean;
  normalizeSync(): unknown;
}

export const MATCHING_KEYS = ["name", "basePath", "files", "ignores"];

const SCHEMA = {
  indices: { merge: (a: number[] = [], b: number[] = []): number[] => [...a, ...b], validate: (): void => undefined },
};

export function isGlobalIgnores(entry: Record<string, unknown>): boolean {
  return "ignores" in entry && Object.keys(entry).every((key) => key !== "files" && MATCHING_KEYS.includes(key));
}

/** A layer with only the keys that say where it applies, and `content` in place of the rest. */
export function bare(entry: unknown, content: object): unknown {
  if (!isRecord(entry) || isGlobalIgnores(entry)) return entry;
  return { ...Object.fromEntries(Object.entries(entry).filter(([key]) => MATCHING_KEYS.includes(key))), ...content };
}

/** Uses the class that ESLint's config array extends, so that no layer is refused for what it holds. */
export function createMatcher(eslint: Installation, basePath: string, entries: readonly unknown[]): LayerMatcher {
  const { FlatConfigArray } = eslint.require("./lib/config/flat-config-array.js");
  const ConfigArray = Object.getPrototypeOf(FlatConfigArray) as Constructor<LayerMatcher>;
  const defaults = eslint.require("./lib/config/default-config.js").defaultConfig;
  const layers = [
    ...defaults.map((entry) => bare(entry, { indices: [] })),
    ...entries.map((entry, index) => bare(entry, { indices: [index] })),
  ];
  const matcher = new ConfigArray(layers, { basePath, schema: SCHEMA });
  matcher.normalizeSync();
  return matcher;
}
