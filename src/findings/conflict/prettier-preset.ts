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
import { PRETTIER_RULE, styleOf } from "../../core/knowledge/index.js";
import { enabledIn, ScopeRules } from "../../core/rules/index.js";
import { cached, dig, guardLoad, isOn, nearestManifest, type Context } from "../../core/util/index.js";
import type { Conflict } from "./types.js";

/** A rule at which eslint-config-prettier's command fails, in one scope. */
interface Objection {
  scope: Scope;
  rule: Rule;
  options: readonly unknown[];
  setting: Setting;
  to: "rule" | "options";
}

function objectionsOf(preset: PrettierPreset, config: ResolvedConfig): Objection[] {
  const listed = enabledIn(config).filter(({ id }) => preset.lists(id));
  return listed.flatMap((rule) =>
    config.stacksOf(rule.id).flatMap(({ settings, scopes, value }) => {
      const setting = settings.at(-1);
      if (!isOn(value) || !setting) return [];
      const { options } = value;
      const to = preset.objectionTo(rule.id, () => withDefaultOptions(rule, options, config.eslint));
      return to ? scopes.flatMap((scope) => (scope.speculative ? [] : { scope, rule, options, setting, to })) : [];
    }),
  );
}

/** The rules for whose files it must be known whether Prettier formats them. */
export function rulesPrettierObjectsTo(config: ResolvedConfig, context: Context): string[] {
  const preset = findPrettierPreset(config.opened.source.directory, context);
  return preset ? objectionsOf(preset, config).map(({ rule }) => rule.id) : [];
}

function declaresPreset(directory: string): boolean {
  const manifest = nearestManifest(directory)?.data;
  return ["devDependencies", "dependencies"].some((field) => dig(manifest, field, PRETTIER_PRESET) !== undefined);
}

/** Prettier needs no config file. Then only the preset in the ESLint config shows that the project runs it. */
async function formatsUnconfigured({ sample }: PathConventions, directory: string, context: Context): Promise<boolean> {
  const prettier = findPrettier(directory, context);
  if (!prettier) return false;
  const ignores = (): Promise<boolean> =>
    prettier.ignores(path.join(directory, sample.path), prettierDirectory(directory));
  return !(await guardLoad("Prettier", context.timeout, ignores).catch(() => true));
}

/** Finds what eslint-config-prettier's command finds, where Prettier formats the files. `reported` is not repeated. */
export async function findPrettierConflicts(
  { config, origins }: ConfigWithOrigins,
  conventions: Conventions,
  reported: readonly Report<Conflict>[],
  context: Context,
): Promise<Report<Conflict>[]> {
  const { directory } = config.opened.source;
  const preset = findPrettierPreset(directory, context);
  const objections = preset ? objectionsOf(preset, config) : [];
  if (!preset || objections.length === 0) return [];
  const presetLayers = config.layers.filter(({ rules }) => preset.isIn(rules));
  const isChosen = presetLayers.length > 0 || declaresPreset(directory);
  const scopeRules = new Map<Scope, ScopeRules>();
  const unconfigured = new Map<string, Promise<boolean>>();

  const isFormatted = async ({ scope, rule }: Objection): Promise<boolean> => {
    const rules = cached(scopeRules, scope, () => new ScopeRules(config, scope, conventions));
    const parts = rules.active(rule.id) ? rules.partsFor(rule) : [];
    if (parts.some(({ prettier }) => prettier && (prettier.file ?? rules.active(PRETTIER_RULE)))) return true;
    for (const part of presetLayers.some((layer) => scope.has(layer)) ? parts : [])
      if (await cached(unconfigured, part.sample.path, () => formatsUnconfigured(part, directory, context)))
        return true;
    return false;
  };
  const isReported = ({ setting }: Objection): boolean =>
    reported.some(
      ({ origin, data }) => "preference" in data && !data.other.origin && origin === origins.setting(setting),
    );

  const found = new Map<Setting, Objection[]>();
  for (const objection of objections) {
    // Its style agrees with Prettier's, or would be reported. That stands, if the preset only came along with another package.
    const agrees = !isChosen && styleOf(objection.rule, objection.options) !== undefined;
    if (!agrees && !isReported(objection) && (await isFormatted(objection)))
      cached(found, objection.setting, () => []).push(objection);
  }
  return [...found].map(([setting, alike]): Report<Conflict> => {
    const isBefore = (layer: Layer): boolean =>
      layer.index <= setting.layer.index && alike.some(({ scope }) => scope.has(layer));
    return {
      config,
      rule: setting.rule,
      origin: origins.setting(setting),
      data: {
        prettierObjectsTo: alike[0]?.to ?? "rule",
        isAfterPreset: presetLayers.some(isBefore),
        files: config.describe(alike.map(({ scope }) => scope)),
      },
    };
  });
}
