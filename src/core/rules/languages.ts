// Decides whether a rule is meant for the language of a scope's files, such as JavaScript, JSON or CSS.
import path from "node:path";
import { isShareableConfig, type ResolvedConfig, type Scope } from "../config/index.js";
import { formatOfName, type Rule } from "../eslint/index.js";
import { cached, installedPackageOf, isList, isOn, isText, nearestManifest, toArray } from "../util/index.js";

/** The languages in a rule's `meta.languages`, or `undefined` if the rule declares none. */
export function declaredLanguages(rule: Rule): string[] | undefined {
  const declared = rule.meta.languages;
  return isList(declared) ? declared.filter(isText) : undefined;
}

/**
 * Whether the scope's language is among `languages`. As in ESLint 10, the language's plugin may be named by its key in
 * the config or by its `meta.namespace`.
 */
export function supportsLanguage(languages: readonly string[], scope: Scope): boolean {
  const [, plugin = "", name] = /^(.*)\/([^/]*)$/u.exec(scope.language ?? "js/js") ?? [];
  const prefixes = [plugin, ...toArray(scope.plugins.get(plugin)?.meta?.namespace).filter(isText)];
  const matchesScope = (language: string): boolean =>
    prefixes.some((prefix) => language === `${prefix}/*` || language === `${prefix}/${name ?? ""}`);
  return languages.some((language) => language === "*" || matchesScope(language));
}

/** Whether a config is published for other projects to extend. */
export function isPreset({ opened: { source } }: ResolvedConfig): boolean {
  if (formatOfName(source.file) !== undefined) return false;
  if (source.export !== undefined || installedPackageOf(source.file) !== null) return true;
  const manifest = nearestManifest(path.dirname(source.file));
  return manifest !== undefined && (isShareableConfig(manifest) || /eslint-plugin/u.test(String(manifest.data.name)));
}

const openLanguages = new WeakMap<ResolvedConfig, boolean>();

/**
 * Whether a config is a preset that leaves `files` and `language` to its user, as the presets of language plugins do.
 */
export function leavesLanguageOpen(config: ResolvedConfig): boolean {
  const isCoreAndOn = (id: string): boolean =>
    config.rules.get(id)?.plugin === null && config.settingsOf(id).some(({ value }) => isOn(value));
  return cached(
    openLanguages,
    config,
    () =>
      config.layers.every(({ language, data }) => language === undefined && data.files === undefined) &&
      !config.configured.some(isCoreAndOn) &&
      isPreset(config),
  );
}

/** Whether a rule that is loaded in a scope is meant for the language of the scope's files. */
export function fitsLanguage(rule: Rule, scope: Scope, config: ResolvedConfig): boolean {
  const declared = declaredLanguages(rule);
  if (declared) return supportsLanguage(declared, scope);
  if (rule.pluginObject?.languages) return scope.language?.startsWith(`${rule.plugin ?? ""}/`) ?? false;
  if (scope.language === undefined) return true;
  // A plugin that is not loaded for any JavaScript file must be meant for the other languages.
  return !config.scopes.some((other) => other.language === undefined && other.rule(rule.id));
}
