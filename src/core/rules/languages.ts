import path from "node:path";
import { isShareableConfig, type ResolvedConfig, type Scope } from "../config/index.js";
import { formatOfName, type Rule } from "../eslint/index.js";
import { cached, installedPackageOf, isList, isOn, isText, nearestManifest, toArray } from "../util/index.js";

/** The languages that a rule says it is for; `undefined` if it does not say. */
export function declaredLanguages(rule: Rule): string[] | undefined {
  const declared = rule.meta.languages;
  return isList(declared) ? declared.filter(isText) : undefined;
}

/** As ESLint 10 decides it: by the language's plugin, under its given name or its own namespace. */
export function supportsLanguage(languages: readonly string[], scope: Scope): boolean {
  const [, plugin = "", name] = /^(.*)\/([^/]*)$/u.exec(scope.language ?? "js/js") ?? [];
  const plugins = [plugin, ...toArray(scope.plugins.get(plugin)?.meta?.namespace).filter(isText)];
  return languages.some(
    (language) => language === "*" || plugins.some((each) => [`${each}/*`, `${each}/${name ?? ""}`].includes(language)),
  );
}

/** Whether it is published for others to build on. */
export function isPreset({ opened: { source } }: ResolvedConfig): boolean {
  if (formatOfName(source.file) !== undefined) return false;
  if (source.export !== undefined || installedPackageOf(source.file) !== null) return true;
  const manifest = nearestManifest(path.dirname(source.file));
  return manifest !== undefined && (isShareableConfig(manifest) || /eslint-plugin/u.test(String(manifest.data.name)));
}

const openLanguages = new WeakMap<ResolvedConfig, boolean>();

/** Whether it is a preset that leaves `files` and `language` to its user, as those of language plugins do. */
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

/** Whether a rule that is loaded in a scope has anything to say about the scope's files. */
export function fitsLanguage(rule: Rule, scope: Scope, config: ResolvedConfig): boolean {
  const declared = declaredLanguages(rule);
  if (declared) return supportsLanguage(declared, scope);
  if (rule.home?.languages) return scope.language?.startsWith(`${rule.plugin ?? ""}/`) ?? false;
  // A plugin that is loaded for no JavaScript file at all is meant for the others.
  return (
    scope.language === undefined || !config.scopes.some((other) => other.language === undefined && other.rule(rule.id))
  );
}
