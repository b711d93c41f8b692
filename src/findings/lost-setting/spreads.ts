import type { Assignment, ResolvedConfig, Scope, ConfigWithOrigins } from "../../core/config/index.js";
import type { Repair } from "../../core/edit/index.js";
import { pluginOfId, type Layer } from "../../core/eslint/index.js";
import type { Report } from "../../core/finding/index.js";
import { originAt, isPreset, realFilesOf } from "../../core/rules/index.js";
import { dig, isOn, isRecord, library, parseRuleValue, parseSeverity, sum, unique } from "../../core/util/index.js";
import { MERGED_KEYS, type LostSetting, type MergedKey } from "./loss.js";

/** Names what a scope lacks of a value that its layer dropped. */
type Lacks = (dropped: Record<string, unknown>, scope: Scope, layer: Layer, config: ResolvedConfig) => string[];

const lackingRules: Lacks = (dropped, scope, layer, config) =>
  Object.keys(dropped).filter((id) => {
    const isDecidedLater = config.settingsIn(scope, id).some((setting) => setting.layer.index >= layer.index);
    if (isDecidedLater || parseSeverity(dropped[id]) === undefined) return false;
    return isOn(parseRuleValue(dropped[id])) !== isOn(config.valueIn(scope, id));
  });

const lackingPlugins: Lacks = (dropped, scope, _layer, config) =>
  Object.keys(dropped).filter((name) => {
    if (scope.plugins.has(name)) return false;
    const hasOtherName = [...scope.plugins.values()].includes(dropped[name] as object);
    return !hasOtherName || config.configured.some((id) => pluginOfId(id) === name && isOn(config.valueIn(scope, id)));
  });

function pathsIn(value: Record<string, unknown>, above: readonly string[] = []): string[][] {
  return Object.entries(value).flatMap(([key, member]) =>
    isRecord(member) && ["parserOptions", "ecmaFeatures", "globals"].includes(key)
      ? pathsIn(member, [...above, key])
      : [[...above, key]],
  );
}

/** Whether ESLint does as much without it. */
function isDefault(path: readonly string[], value: unknown): boolean {
  const name = path.at(-1) ?? "";
  if (path[0] === "globals") return value === "off" || Object.hasOwn(library("globals").builtin, name);
  return (
    [undefined, null, false].includes(value as null) ||
    name === "ecmaVersion" ||
    (name === "sourceType" && value === "module")
  );
}

const lackingLanguageOptions: Lacks = (dropped, scope) => {
  const isGiven = (path: readonly string[]): boolean =>
    scope.layers.some(({ data }) => dig(data, "languageOptions", ...path) !== undefined);
  // Other parsers read JSX and the like without being told to.
  const isForDefaultParser = (path: readonly string[]): boolean => path[1] === "ecmaFeatures" && isGiven(["parser"]);
  return pathsIn(dropped)
    .filter((path) => !isGiven(path) && !isDefault(path, dig(dropped, ...path)) && !isForDefaultParser(path))
    .map((path) => path.join("."));
};

const LACKS: Record<MergedKey, Lacks> = {
  rules: lackingRules,
  plugins: lackingPlugins,
  languageOptions: lackingLanguageOptions,
};

/** An empty object is there to drop the value, and code may pick from it what it wants. */
function replacesUnawares({ value = {}, hasKnownKeys }: Assignment, actual: unknown): boolean {
  const keys = Object.keys(value);
  return hasKnownKeys && keys.length > 0 && keys.every((key) => isRecord(actual) && key in actual);
}

/** `{ ...preset, rules: { a } }` becomes `{ ...preset, rules: { ...preset.rules, a } }`. */
function repairsOf([earlier, last, ...more]: readonly Assignment[], layer: Layer): Repair[] {
  if (!earlier?.value || !earlier.hasKnownKeys || !last || more.length > 0) return [];
  const { start, end, parent } = earlier.member;
  const spread = /^\.\.\.(?:[\w$.]|\[(?:\d+|["'][\w/@-]+["'])\])+$/u.exec(parent.source.text.slice(start, end))?.[0];
  const { member } = last;
  if (spread === undefined || member.key !== "rules" || member.value.kind !== "object") return [];
  return [{ member, restores: { code: `${spread}.rules`, layer, rules: earlier.value } }];
}

function lossesOf(
  key: MergedKey,
  layer: Layer,
  assignments: readonly Assignment[],
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
): Report<LostSetting>[] {
  const { config, origins } = configWithOrigins;
  const last = assignments.at(-1);
  if (!last || assignments.length < 2 || !replacesUnawares(last, layer.data[key])) return [];
  const scopes = config.scopes.filter((scope) => scope.has(layer) && !scope.speculative);
  return assignments.slice(0, -1).flatMap((earlier): Report<LostSetting>[] => {
    const losses = scopes
      .map((scope) => ({ scope, names: LACKS[key](earlier.value ?? {}, scope, layer, config) }))
      .filter(({ names }) => names.length > 0);
    if (losses.length === 0) return [];
    const all = unique(losses.flatMap(({ names }) => names));
    const isCheck = (id: string): boolean => key === "rules" && isOn(parseRuleValue(earlier.value?.[id]));
    const isSpreadPackage = earlier.member.isSpread && earlier.package !== null;
    return [
      {
        config,
        origin: { ...originAt(last.member), kept: origins.isKept(layer) },
        repairs: key === "rules" && !isPreset(config) ? repairsOf(assignments, layer) : [],
        affectedFiles: sum(losses.map(({ scope }) => realFilesOf(config, configs).get(scope)?.length ?? 0)),
        data: {
          what: key,
          names: all,
          from: isSpreadPackage ? { own: false, package: earlier.package, file: null } : originAt(earlier.member),
          files: config.describe(losses.map(({ scope }) => scope)),
          checks: all.filter(isCheck).length,
        },
      },
    ];
  });
}

/** `{ ...js.configs.recommended, rules: { eqeqeq: "error" } }` has one rule. */
export function findReplacedKeys(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
): Report<LostSetting>[] {
  const { config, origins } = configWithOrigins;
  const keys = config.opened.format === "flat" ? MERGED_KEYS : (["rules"] as const);
  return [...config.reached].flatMap((layer) =>
    keys.flatMap((key) =>
      origins
        .assignments(layer, key)
        .flatMap((assignments) => lossesOf(key, layer, assignments, configWithOrigins, configs)),
    ),
  );
}
