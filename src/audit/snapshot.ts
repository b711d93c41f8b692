import path from "node:path";
import { isIgnored, isLintedAmong, matchesSelector, type ResolvedConfig } from "../config/index.js";
import {
  universalGlobsOf,
  usualUniversalGlobs,
  type Clause,
  type Format,
  type Layer,
  type UniversalGlobs,
} from "../eslint/index.js";
import {
  compareText,
  isRecord,
  toJson,
  toValue,
  unique,
  type Context,
  type Json,
  type Status,
  type Value,
} from "../shared/index.js";
import { defaultsOf } from "./defaults.js";

export const SNAPSHOT_VERSION = 1;
export const SNAPSHOT_KIND = "find-rules snapshot";

export interface SnapshotRule {
  status: Status;
  deprecated?: true;
  /** It is set, but neither ESLint nor a loaded plugin has it. */
  unknown?: true;
  defaults?: Json[];
}

export interface SnapshotLayer {
  /** Conditions that a path must all meet. */
  clauses: Clause[];
  rules: Record<string, Value>;
}

export interface SnapshotConfig {
  config: string;
  directory: string;
  format: Format;
  eslint: string;
  /** For a flat config. */
  universal?: UniversalGlobs;
  ignores: Clause[];
  layers: SnapshotLayer[];
  /** Only where `files` is a function: the paths that were tried, each with its layers. */
  paths?: Record<string, number[]>;
  rules: Record<string, SnapshotRule>;
}

export interface Snapshot {
  version: typeof SNAPSHOT_VERSION;
  kind: typeof SNAPSHOT_KIND;
  /** The arguments that it was taken with, so that `diff` can find today's config. */
  source: { configs: string[]; export: string | null };
  configs: SnapshotConfig[];
}

function sortedRecord<Item>(entries: Iterable<readonly [string, Item]>): Record<string, Item> {
  return Object.fromEntries([...entries].sort(([a], [b]) => compareText(a, b)));
}

/** Options often hold `__dirname`, which differs from one checkout to the next. */
function portable<Data extends Json>(data: Data, roots: readonly string[]): Data {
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

/** The layers that bear on rules or on which files are linted. */
export function recordedLayers(config: ResolvedConfig): Layer[] {
  return config.layers.filter(
    ({ rules, selector }) => Object.keys(rules).length > 0 || selector.clauses.some(({ files }) => files),
  );
}

export function snapshotOf(config: ResolvedConfig, context: Context): SnapshotConfig {
  const { source, format, ignores } = config.opened;
  const roots = unique([source.directory, context.cwd]).filter((root) => path.dirname(root) !== root);
  const layers = recordedLayers(config);
  const values = new Map(layers.map((layer): [Layer, [string, Value][]] => [layer, []]));
  for (const id of unique(layers.flatMap(({ rules }) => Object.keys(rules)))) {
    for (const { layer, value } of config.settingsOf(id))
      values.get(layer)?.push([id, portable(toValue(value), roots)]);
  }
  const describeRule = (id: string): SnapshotRule => {
    const rule = config.rules.get(id);
    const status = config.statusOf(id);
    if (!rule) return { status, unknown: true };
    const defaults =
      status === "omitted" ? [] : defaultsOf(rule, config.eslint).map((option) => portable(toJson(option), roots));
    return { status, ...(rule.deprecated && { deprecated: true }), ...(defaults.length > 0 && { defaults }) };
  };
  const paths = config.scopes.flatMap((scope) =>
    scope.samples.map(
      (sample) => [sample.path, layers.flatMap((layer, at) => (scope.has(layer) ? [at] : []))] as const,
    ),
  );
  return {
    config: config.name,
    directory: context.show(source.directory),
    format,
    eslint: config.eslint.version,
    ...(format === "flat" && { universal: universalGlobsOf(config.eslint) }),
    ignores,
    layers: layers.map((layer) => ({ clauses: layer.selector.clauses, rules: sortedRecord(values.get(layer) ?? []) })),
    ...(config.layers.some(({ selector }) => selector.opaque) && { paths: sortedRecord(paths) }),
    rules: sortedRecord(unique([...config.rules.keys(), ...config.configured]).map((id) => [id, describeRule(id)])),
  };
}

/** Whether `eslint .` would pick a path up by its name. */
export function claims({ format, eslint, universal, layers }: SnapshotConfig, file: string): boolean {
  return isLintedAmong(layers, { format, universal: universal ?? usualUniversalGlobs(eslint) }, file);
}

/** The layers of a stored config that apply to a path; `undefined` if it was not linted. */
export function storedLayersFor(stored: SnapshotConfig, file: string): number[] | undefined {
  const { format, ignores, layers, paths } = stored;
  if (paths) return Object.hasOwn(paths, file) ? paths[file] : undefined;
  if (isIgnored(ignores, file)) return undefined;
  const matching = layers.flatMap((layer, at) => (matchesSelector(layer, file) ? [at] : []));
  const isLinted = format === "eslintrc" || claims(stored, file);
  return isLinted ? matching : undefined;
}

/** The stored config that stands for the same thing as `other`. */
export function counterpart<Config extends Pick<SnapshotConfig, "config" | "directory">>(
  other: Pick<SnapshotConfig, "config" | "directory">,
  among: readonly Config[],
  isOnlyOne: boolean,
): Config | undefined {
  if (isOnlyOne && among.length === 1) return among[0];
  return (
    among.find(({ config }) => config === other.config) ?? among.find(({ directory }) => directory === other.directory)
  );
}

/** Whether the rule was already on that list when the snapshot was taken. */
export function wasListed(id: string, list: "unused" | "deprecated", { rules }: SnapshotConfig): boolean {
  const rule = Object.hasOwn(rules, id) ? rules[id] : undefined;
  if (!rule) return false;
  return list === "unused" ? rule.status === "omitted" : rule.deprecated === true && rule.status !== "omitted";
}
