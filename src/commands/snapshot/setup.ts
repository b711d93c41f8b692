import path from "node:path";
import type { ResolvedConfig } from "../../core/config/index.js";
import type { FileSetup, Layer } from "../../core/eslint/index.js";
import { cached, compareText, isRecord, toJson, type Json } from "../../core/util/index.js";

/** A setup as a snapshot holds it. Many have the same globals, so those stand apart, and this has their index. */
type StoredSetup = Omit<FileSetup, "globals"> & { globals: number };

export interface StoredSetups {
  /** By the indices of the layers that decide it, joined by commas. */
  setups: Record<string, StoredSetup>;
  /** By access, such as `readonly`: the names. */
  globals: Record<string, string[]>[];
}

/** Options often hold `__dirname`, which differs from one checkout to the next. */
export function portable<Data extends Json>(data: Data, roots: readonly string[]): Data {
  const visit = (json: Json): Json => {
    if (Array.isArray(json)) return json.map(visit);
    if (isRecord(json))
      return Object.fromEntries(Object.entries(json).map(([key, member]) => [visit(key), visit(member)])) as Json;
    if (typeof json !== "string") return json;
    const root = roots.find((candidate) => json === candidate || json.includes(candidate + path.sep));
    return root === undefined ? json : json.replaceAll(root, "<root>").replaceAll(path.sep, "/");
  };
  return visit(data) as Data;
}

/** Asks ESLint for a path's setup, and gives it as plain data with no path of this machine. */
export function portableSetup(
  { opened }: ResolvedConfig,
  file: string,
  roots: readonly string[],
): FileSetup | undefined {
  const setup = opened.setupFor(path.join(opened.source.directory, file));
  if (!setup) return undefined;
  const plain = (value: object): Record<string, Json> => portable(toJson(value), roots) as Record<string, Json>;
  return { ...setup, parserOptions: plain(setup.parserOptions), settings: plain(setup.settings) };
}

function byAccess(globals: FileSetup["globals"]): Record<string, string[]> {
  const names = new Map<string, string[]>();
  for (const name of Object.keys(globals).sort()) cached(names, globals[name] ?? "", () => []).push(name);
  return Object.fromEntries(names);
}

export function storeSetups(
  config: ResolvedConfig,
  recorded: readonly Layer[],
  roots: readonly string[],
): StoredSetups {
  const paths = new Map<string, string>();
  for (const scope of config.scopes) {
    const key = recorded.flatMap((layer, at) => (layer.changesSetup && scope.has(layer) ? at : [])).join();
    cached(paths, key, () => scope.samples[0]?.path ?? "");
  }
  const stored: StoredSetups = { setups: {}, globals: [] };
  const indices = new Map<string, number>();
  for (const [key, file] of [...paths].sort(([a], [b]) => compareText(a, b))) {
    const setup = portableSetup(config, file, roots);
    if (!setup) continue;
    const globals = byAccess(setup.globals);
    stored.setups[key] = {
      ...setup,
      globals: cached(indices, JSON.stringify(globals), () => stored.globals.push(globals) - 1),
    };
  }
  return stored;
}

export function restoreSetup({ setups, globals }: Partial<StoredSetups>, key: string): FileSetup | undefined {
  const stored = setups && Object.hasOwn(setups, key) ? setups[key] : undefined;
  if (!stored) return undefined;
  const names = Object.entries(globals?.[stored.globals] ?? {}).flatMap(([access, list]) =>
    list.map((name) => [name, access] as const),
  );
  return { ...stored, globals: Object.fromEntries(names) };
}
