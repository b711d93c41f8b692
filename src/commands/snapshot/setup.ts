// Stores setups in a snapshot, and reads them back. A setup is a file's config apart from its rules: the parser,
// globals, settings and so on.
import path from "node:path";
import type { ResolvedConfig } from "../../core/config/index.js";
import type { FileSetup, Layer } from "../../core/eslint/index.js";
import { cached, compareText, isRecord, toJson, type Json } from "../../core/util/index.js";

/** Many setups have the same globals, so those are stored once, and `globals` is an index into their list. */
type StoredSetup = Omit<FileSetup, "globals"> & { globals: number };

export interface StoredSetups {
  /** Each key lists the indices of the layers that decide the setup, joined by commas. */
  setups: Record<string, StoredSetup>;
  /** The distinct sets of globals. Each maps an access, such as `readonly`, to the names that have it. */
  globals: Record<string, string[]>[];
}

/** Replaces `roots` with `<root>` in all strings. Options often contain `__dirname`, which differs by checkout. */
export function makePortable<Data extends Json>(data: Data, roots: readonly string[]): Data {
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

/** Asks ESLint for a path's setup, and returns it as JSON data in which `roots` are replaced with `<root>`. */
export function portableSetup(
  { opened }: ResolvedConfig,
  file: string,
  roots: readonly string[],
): FileSetup | undefined {
  const setup = opened.setupFor(path.join(opened.source.directory, file));
  if (!setup) return undefined;
  const toPortable = (value: object): Record<string, Json> =>
    makePortable(toJson(value), roots) as Record<string, Json>;
  return { ...setup, parserOptions: toPortable(setup.parserOptions), settings: toPortable(setup.settings) };
}

function groupByAccess(globals: FileSetup["globals"]): Record<string, string[]> {
  const names = new Map<string, string[]>();
  for (const name of Object.keys(globals).sort()) cached(names, globals[name] ?? "", () => []).push(name);
  return Object.fromEntries(names);
}

/** Asks ESLint about one path for each combination of the `recorded` layers that affect the setup. */
export function storeSetups(
  config: ResolvedConfig,
  recorded: readonly Layer[],
  roots: readonly string[],
): StoredSetups {
  const pathsByKey = new Map<string, string>();
  for (const scope of config.scopes) {
    const key = recorded.flatMap((layer, index) => (layer.changesSetup && scope.has(layer) ? index : [])).join();
    cached(pathsByKey, key, () => scope.samples[0]?.path ?? "");
  }
  const stored: StoredSetups = { setups: {}, globals: [] };
  const globalsIndices = new Map<string, number>();
  for (const [key, file] of [...pathsByKey].sort(([a], [b]) => compareText(a, b))) {
    const setup = portableSetup(config, file, roots);
    if (!setup) continue;
    const globals = groupByAccess(setup.globals);
    const globalsIndex = cached(globalsIndices, JSON.stringify(globals), () => {
      stored.globals.push(globals);
      return stored.globals.length - 1;
    });
    stored.setups[key] = { ...setup, globals: globalsIndex };
  }
  return stored;
}

export function restoreSetup({ setups, globals }: Partial<StoredSetups>, key: string): FileSetup | undefined {
  const stored = setups && Object.hasOwn(setups, key) ? setups[key] : undefined;
  if (!stored) return undefined;
  const entries = Object.entries(globals?.[stored.globals] ?? {}).flatMap(([access, names]) =>
    names.map((name) => [name, access] as const),
  );
  return { ...stored, globals: Object.fromEntries(entries) };
}
