import path from "node:path";
import {
  findPrettier,
  findPrettierPreset,
  PRETTIER_PRESET,
  prettierDirectory,
  type Conventions,
  type PathConventions,
  type PrettierPreset,
  type ResolvedConfig,
  type Scope,
  type Setting,
  type ConfigWithOrigins,
} from "../../core/config/index.js";
import { withDefaultOptions, type Layer, type Rule } from "../../core/eslint/index.js";
import type { Report } from "../../core/finding/index.js";
import { PRETTIER_RULE, requiredStyleOf } from "../../core/knowledge/index.js";
import { enabledRulesIn, ScopeRules } from "../../core/rules/index.js";
import { cached, getNested, guardLoad, isOn, nearestManifest, type Context } from "../../core/util/index.js";
import type { Conflict } from "./types.js";

/** A rule that the CLI helper of eslint-config-prettier would report in one scope. */
interface RejectedRule {
  scope: Scope;
  rule: Rule;
  options: readonly unknown[];
  setting: Setting;
  /** Whether the rule conflicts with any options, or only with the ones that it has. */
  rejects: "rule" | "options";
}

function findRejectedRules(preset: PrettierPreset, config: ResolvedConfig): RejectedRule[] {
  const listed = enabledRulesIn(config).filter(({ id }) => preset.hasRule(id));
  return listed.flatMap((rule) =>
    config.stacksOf(rule.id).flatMap(({ settings, scopes, value }) => {
      const setting = settings.at(-1);
      if (!isOn(value) || !setting) return [];
      const { options } = value;
      const rejects = preset.findConflict(rule.id, () => withDefaultOptions(rule, options, config.eslint));
      if (!rejects) return [];
      return scopes.filter((scope) => !scope.speculative).map((scope) => ({ scope, rule, options, setting, rejects }));
    }),
  );
}

/** The ids of the rules that are a conflict if Prettier turns out to format their files. */
export function rulesRejectedByPrettier(config: ResolvedConfig, context: Context): string[] {
  const preset = findPrettierPreset(config.opened.source.directory, context);
  return preset ? findRejectedRules(preset, config).map(({ rule }) => rule.id) : [];
}

function declaresPreset(directory: string): boolean {
  const manifest = nearestManifest(directory)?.data;
  return ["devDependencies", "dependencies"].some((field) => getNested(manifest, field, PRETTIER_PRESET) !== undefined);
}

/** Whether Prettier would format a path without a config file: Prettier is installed, and does not ignore the path. */
async function isFormattedByDefault(
  { sample }: PathConventions,
  directory: string,
  context: Context,
): Promise<boolean> {
  const prettier = findPrettier(directory, context);
  if (!prettier) return false;
  const ignores = (): Promise<boolean> =>
    prettier.ignores(path.join(directory, sample.path), prettierDirectory(directory));
  return !(await guardLoad("Prettier", context.timeout, ignores).catch(() => true));
}

/**
 * Finds the rules that the CLI helper of eslint-config-prettier would report, on the files that Prettier formats. Skips
 * a setting for which `reported` already has a conflict with the style of Prettier or `.editorconfig`.
 */
export async function findPrettierConflicts(
  { config, origins }: ConfigWithOrigins,
  conventions: Conventions,
  reported: readonly Report<Conflict>[],
  context: Context,
): Promise<Report<Conflict>[]> {
  const { directory } = config.opened.source;
  const preset = findPrettierPreset(directory, context);
  const rejectedRules = preset ? findRejectedRules(preset, config) : [];
  if (!preset || rejectedRules.length === 0) return [];
  const presetLayers = config.layers.filter(({ rules }) => preset.isIncludedIn(rules));
  const usesPreset = presetLayers.length > 0 || declaresPreset(directory);
  const scopeRules = new Map<Scope, ScopeRules>();
  const formattedByDefault = new Map<string, Promise<boolean>>();

  const isFormatted = async ({ scope, rule }: RejectedRule): Promise<boolean> => {
    const rules = cached(scopeRules, scope, () => new ScopeRules(config, scope, conventions));
    const parts = rules.enabledRule(rule.id) ? rules.partsFor(rule) : [];
    const isConfigured = parts.some(({ prettier }) => prettier && (prettier.file ?? rules.enabledRule(PRETTIER_RULE)));
    if (isConfigured) return true;
    // Prettier needs no config file. Without one, only the preset in the ESLint config shows that the project uses it.
    if (!presetLayers.some((layer) => scope.has(layer))) return false;
    for (const part of parts)
      if (await cached(formattedByDefault, part.sample.path, () => isFormattedByDefault(part, directory, context)))
        return true;
    return false;
  };
  const isReported = ({ setting }: RejectedRule): boolean =>
    reported.some(
      ({ origin, data }) => "preference" in data && !data.other.origin && origin === origins.setting(setting),
    );

  const bySetting = new Map<Setting, RejectedRule[]>();
  for (const rejected of rejectedRules) {
    // A rule with a known style is reported elsewhere if that style differs from Prettier's. That check is enough if
    // the preset is installed only because another package depends on it.
    const isLeftToStyleCheck = !usesPreset && requiredStyleOf(rejected.rule, rejected.options) !== undefined;
    if (isLeftToStyleCheck || isReported(rejected)) continue;
    if (await isFormatted(rejected)) cached(bySetting, rejected.setting, () => []).push(rejected);
  }
  return [...bySetting].map(([setting, group]): Report<Conflict> => {
    const precedesSetting = (layer: Layer): boolean =>
      layer.index <= setting.layer.index && group.some(({ scope }) => scope.has(layer));
    return {
      config,
      rule: setting.rule,
      origin: origins.setting(setting),
      data: {
        prettierRejects: group[0]?.rejects ?? "rule",
        isAfterPreset: presetLayers.some(precedesSetting),
        files: config.describe(group.map(({ scope }) => scope)),
      },
    };
  });
}
