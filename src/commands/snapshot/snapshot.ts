import path from "node:path";
import { hasFunctions, type ResolvedConfig } from "../../core/config/index.js";
import {
  universalGlobsOf,
  type Clause,
  type Format,
  type Layer,
  type UniversalGlobs,
} from "../../core/eslint/index.js";
import { lintPathsFrom, type LintPath } from "../../core/project/index.js";
import { defaultsOf, entryNameOf, type EntryName } from "../../core/rules/index.js";
import {
  compareText,
  toJson,
  toValue,
  unique,
  type Context,
  type Json,
  type Status,
  type Value,
} from "../../core/util/index.js";
import { portable, storeSetups, type StoredSetups } from "./setup.js";

export const SNAPSHOT_VERSION = 2;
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
  /** It has a say in the setup of its files. */
  setup?: true;
  rules: Record<string, Value>;
}

/** What decides, besides the layers and a flat config's ignores, which files are linted. */
interface StoredReach {
  /** For an eslintrc config: all that it ignores, with dotfiles and the project's ignore file. */
  ignores?: Clause[];
  /** For an eslintrc config: the lint script's `--ext`. */
  extensions?: string[];
  /** The lint script's paths. */
  paths?: LintPath[];
}

/** Version 1 has no `reach`, `setups` or `globals`. */
export interface SnapshotConfig extends Partial<StoredSetups>, EntryName {
  config: string;
  directory: string;
  format: Format;
  eslint: string;
  /** For a flat config. */
  universal?: UniversalGlobs;
  ignores: Clause[];
  reach?: StoredReach;
  layers: SnapshotLayer[];
  /** Only where `files` is a function: the paths that were tried, each with its layers. */
  paths?: Record<string, number[]>;
  rules: Record<string, SnapshotRule>;
}

export interface Snapshot {
  version: 1 | typeof SNAPSHOT_VERSION;
  kind: typeof SNAPSHOT_KIND;
  /** The arguments that it was taken with, so that `diff` can find today's config. */
  source: {
    configs: string[];
    export: string | null;
    /** In place of `export`, if that was given several times. */
    exports?: string[];
    args?: Json;
  };
  configs: SnapshotConfig[];
}

function sortedRecord<Item>(entries: Iterable<readonly [string, Item]>): Record<string, Item> {
  return Object.fromEntries([...entries].sort(([a], [b]) => compareText(a, b)));
}

/** The layers that bear on rules, on the setup, or on which files are linted. */
export function recordedLayers(config: ResolvedConfig): Layer[] {
  return config.layers.filter(
    ({ rules, selector, changesSetup }) =>
      Object.keys(rules).length > 0 || changesSetup || selector.clauses.some(({ files }) => files),
  );
}

/** The paths that `<root>` stands for. */
export function rootsOf({ opened }: ResolvedConfig, context: Context): string[] {
  return unique([opened.source.directory, context.cwd]).filter((root) => path.dirname(root) !== root);
}

function reachOf({ opened }: ResolvedConfig): StoredReach {
  const { invocation, eslintrcExtensions, directory } = opened.source;
  const extensions = invocation?.extensions ?? eslintrcExtensions ?? [];
  const paths = lintPathsFrom(directory, invocation);
  return {
    ...(opened.format === "eslintrc" && { ignores: opened.allIgnores() }),
    ...(opened.format === "eslintrc" && extensions.length > 0 && { extensions }),
    ...(paths && { paths }),
  };
}

export function snapshotOf(config: ResolvedConfig, context: Context): SnapshotConfig {
  config.examine(config.layers.filter(({ changesSetup }) => changesSetup));
  return {
    ...snapshotWithoutSetups(config, context),
    ...storeSetups(config, recordedLayers(config), rootsOf(config, context)),
  };
}

/** For a config that is at hand, and can be asked for its setups. */
export function snapshotWithoutSetups(
  config: ResolvedConfig,
  context: Context,
  roots = rootsOf(config, context),
): SnapshotConfig {
  const { source, format, ignores } = config.opened;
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
    ...entryNameOf(source),
    directory: context.show(source.directory),
    format,
    eslint: config.eslint.version,
    ...(format === "flat" && { universal: universalGlobsOf(config.eslint) }),
    ignores,
    reach: reachOf(config),
    layers: layers.map((layer) => ({
      clauses: layer.selector.clauses,
      ...(layer.changesSetup && { setup: true }),
      rules: sortedRecord(values.get(layer) ?? []),
    })),
    ...(hasFunctions(config.opened) && { paths: sortedRecord(paths) }),
    rules: sortedRecord(unique([...config.rules.keys(), ...config.configured]).map((id) => [id, describeRule(id)])),
  };
}

type ConfigName = Pick<SnapshotConfig, "config" | "directory"> & EntryName;

/** The stored config that stands for the same thing as `other`. */
export function counterpart<Config extends ConfigName>(
  other: ConfigName,
  among: readonly Config[],
  isOnlyOne: boolean,
): Config | undefined {
  if (isOnlyOne && among.length === 1) return among[0];
  // Users import an entry by its subpath, so it is the same entry whichever file it is in.
  if (other.wholePackage && among.some(({ wholePackage }) => wholePackage))
    return among.find(
      (each) => each.entry === other.entry && each.export === other.export && each.directory === other.directory,
    );
  const candidates = among.filter((each) => each.export === undefined || each.export === other.export);
  return (
    candidates.find(({ config }) => config === other.config) ??
    candidates.find(({ directory }) => directory === other.directory)
  );
}

/** Whether the rule was already on that list when the snapshot was taken. */
export function wasListed(id: string, list: "unused" | "deprecated", { rules }: SnapshotConfig): boolean {
  const rule = Object.hasOwn(rules, id) ? rules[id] : undefined;
  if (!rule) return false;
  return list === "unused" ? rule.status === "omitted" : rule.deprecated === true && rule.status !== "omitted";
}
