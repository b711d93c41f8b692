// Finds what is lost when one object literal assigns a key twice. ESLint merges `rules` between layers, but a spread
// does not, so `{ ...js.configs.recommended, rules: { eqeqeq: "error" } }` has only one rule.
import type { Assignment, ConfigWithOrigins, ResolvedConfig, Scope } from "../../core/config/index.js";
import type { Repair } from "../../core/edit/index.js";
import { pluginOfId, type Layer } from "../../core/eslint/index.js";
import type { Report } from "../../core/finding/index.js";
import { isPreset, originAt, realFilesOf, type Origin } from "../../core/rules/index.js";
import {
  getNested,
  isOn,
  isRecord,
  loadLibrary,
  parseRuleValue,
  parseSeverity,
  sum,
  unique,
} from "../../core/util/index.js";

/** The keys whose values ESLint merges between layers. */
const MERGED_KEYS = ["rules", "plugins", "languageOptions"] as const;
type MergedKey = (typeof MERGED_KEYS)[number];

export interface ReplacedKey {
  what: MergedKey;
  /** The rules, plugins or language options that are lost. */
  names: string[];
  /** Where the replaced value comes from. */
  from: Origin;
  /** The globs of the files that lose something. */
  files: string[];
  /** How many of `names` are rules that would be on. */
  lostRuleCount: number;
}

/** Returns the names in `dropped`, a value that `layer` has replaced, whose absence makes a difference in `scope`. */
type FindLostNames = (dropped: Record<string, unknown>, scope: Scope, layer: Layer, config: ResolvedConfig) => string[];

const findLostRules: FindLostNames = (dropped, scope, layer, config) =>
  Object.keys(dropped).filter((id) => {
    const isDecidedLater = config.settingsIn(scope, id).some((setting) => setting.layer.index >= layer.index);
    if (isDecidedLater || parseSeverity(dropped[id]) === undefined) return false;
    return isOn(parseRuleValue(dropped[id])) !== isOn(config.valueIn(scope, id));
  });

const findLostPlugins: FindLostNames = (dropped, scope, _layer, config) =>
  Object.keys(dropped).filter((name) => {
    if (scope.plugins.has(name)) return false;
    const isLoadedUnderOtherName = [...scope.plugins.values()].includes(dropped[name] as object);
    if (!isLoadedUnderOtherName) return true;
    return config.configured.some((id) => pluginOfId(id) === name && isOn(config.valueIn(scope, id)));
  });

/** The path of each single option in `languageOptions`, such as `["parserOptions", "ecmaFeatures", "jsx"]`. */
function optionPathsIn(options: Record<string, unknown>, prefix: readonly string[] = []): string[][] {
  return Object.entries(options).flatMap(([key, value]) =>
    isRecord(value) && ["parserOptions", "ecmaFeatures", "globals"].includes(key)
      ? optionPathsIn(value, [...prefix, key])
      : [[...prefix, key]],
  );
}

/** Whether ESLint's defaults do as much as this language option, so that its loss does not matter. */
function isCoveredByDefaults(path: readonly string[], value: unknown): boolean {
  const name = path.at(-1) ?? "";
  if (path[0] === "globals") return value === "off" || Object.hasOwn(loadLibrary("globals").builtin, name);
  if (value === undefined || value === null || value === false) return true;
  return name === "ecmaVersion" || (name === "sourceType" && value === "module");
}

const findLostLanguageOptions: FindLostNames = (dropped, scope) => {
  const isSet = (path: readonly string[]): boolean =>
    scope.layers.some(({ data }) => getNested(data, "languageOptions", ...path) !== undefined);
  // Only the default parser needs `ecmaFeatures`. Other parsers read JSX and the like without being told to.
  const isCoveredByParser = (path: readonly string[]): boolean => path[1] === "ecmaFeatures" && isSet(["parser"]);
  return optionPathsIn(dropped)
    .filter(
      (path) => !isSet(path) && !isCoveredByDefaults(path, getNested(dropped, ...path)) && !isCoveredByParser(path),
    )
    .map((path) => path.join("."));
};

const FIND_LOST_NAMES: Record<MergedKey, FindLostNames> = {
  rules: findLostRules,
  plugins: findLostPlugins,
  languageOptions: findLostLanguageOptions,
};

/**
 * Whether the last assignment seems to replace the earlier ones by accident. An empty object drops them on purpose,
 * and code that computes the keys may pick what it wants from them. `loadedValue` is the value that ESLint gets.
 */
function seemsAccidental({ value = {}, hasKnownKeys }: Assignment, loadedValue: unknown): boolean {
  const keys = Object.keys(value);
  return hasKnownKeys && keys.length > 0 && keys.every((key) => isRecord(loadedValue) && key in loadedValue);
}

/** A spread without calls, such as `...js.configs.recommended` or `...presets[0]`, which is safe to repeat. */
const SIMPLE_SPREAD = /^\.\.\.(?:[\w$.]|\[(?:\d+|["'][\w/@-]+["'])\])+$/u;

/** The repair turns `{ ...preset, rules: { a } }` into `{ ...preset, rules: { ...preset.rules, a } }`. */
function repairsOf(assignments: readonly Assignment[], layer: Layer): Repair[] {
  const [earlier, last] = assignments;
  if (assignments.length > 2 || !last || !earlier?.value || !earlier.hasKnownKeys) return [];
  const { start, end, parent } = earlier.member;
  const spread = parent.source.text.slice(start, end);
  const { member } = last;
  if (!SIMPLE_SPREAD.test(spread) || member.key !== "rules" || member.value.kind !== "object") return [];
  return [{ member, restores: { code: `${spread}.rules`, layer, rules: earlier.value } }];
}

/** `assignments` are the values that one object literal gives to `key`. Only the last one takes effect. */
function findInObject(
  key: MergedKey,
  layer: Layer,
  assignments: readonly Assignment[],
  { config, origins }: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
): Report<ReplacedKey>[] {
  const last = assignments.at(-1);
  if (!last || assignments.length < 2 || !seemsAccidental(last, layer.data[key])) return [];
  const scopes = config.scopes.filter((scope) => scope.has(layer) && !scope.speculative);
  return assignments.slice(0, -1).flatMap((earlier): Report<ReplacedKey>[] => {
    const losses = scopes
      .map((scope) => ({ scope, names: FIND_LOST_NAMES[key](earlier.value ?? {}, scope, layer, config) }))
      .filter(({ names }) => names.length > 0);
    if (losses.length === 0) return [];
    const names = unique(losses.flatMap((loss) => loss.names));
    const wouldBeOn = (id: string): boolean => isOn(parseRuleValue(earlier.value?.[id]));
    const isFromPackage = earlier.member.isSpread && earlier.package !== null;
    return [
      {
        config,
        origin: { ...originAt(last.member), kept: origins.isKept(layer) },
        repairs: key === "rules" && !isPreset(config) ? repairsOf(assignments, layer) : [],
        affectedFiles: sum(losses.map(({ scope }) => realFilesOf(config, configs).get(scope)?.length ?? 0)),
        data: {
          what: key,
          names,
          from: isFromPackage ? { own: false, package: earlier.package, file: null } : originAt(earlier.member),
          files: config.describe(losses.map(({ scope }) => scope)),
          lostRuleCount: key === "rules" ? names.filter(wouldBeOn).length : 0,
        },
      },
    ];
  });
}

export function findReplacedKeys(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
): Report<ReplacedKey>[] {
  const { config, origins } = configWithOrigins;
  const keys = config.opened.format === "flat" ? MERGED_KEYS : (["rules"] as const);
  return [...config.reached].flatMap((layer) =>
    keys.flatMap((key) =>
      origins
        .assignments(layer, key)
        .flatMap((assignments) => findInObject(key, layer, assignments, configWithOrigins, configs)),
    ),
  );
}
