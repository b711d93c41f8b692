// Whether ESLint can run a rule on the files for which a config turns it on.
import { lintedFilesByScope, type ResolvedConfig, type Scope, type Setting } from "../config/index.js";
import { enforcesRuleLanguages, type Rule } from "../eslint/index.js";
import { isOn } from "../util/index.js";
import { declaredLanguages, leavesLanguageOpen, supportsLanguage } from "./languages.js";

/**
 * The rule, if it is loaded in the scope. In eslintrc, a plugin that any override loads is available for every file.
 */
export function loadedRule(id: string, scope: Scope, config: ResolvedConfig): Rule | undefined {
  return config.opened.format === "eslintrc" ? config.rules.get(id) : scope.rule(id);
}

export function canRun(id: string, scope: Scope, config: ResolvedConfig): boolean {
  const rule = loadedRule(id, scope, config);
  // Core rules declare no languages.
  const languages = rule?.plugin && enforcesRuleLanguages(config.eslint) ? declaredLanguages(rule) : undefined;
  return rule !== undefined && (!languages || supportsLanguage(languages, scope) || leavesLanguageOpen(config));
}

/** The scopes where a rule is on but ESLint cannot run it, grouped by the setting that turns the rule on. */
export function findUnrunnableScopes(id: string, config: ResolvedConfig): Map<Setting, Scope[]> {
  const bySetting = new Map<Setting, Scope[]>();
  const isCoreRule = config.rules.get(id)?.plugin === null;
  if (isCoreRule || !config.settingsOf(id).some(({ value }) => isOn(value))) return bySetting;
  for (const { settings, scopes, value } of config.stacksOf(id)) {
    const winner = settings.at(-1);
    const broken = isOn(value) ? scopes.filter((scope) => !scope.speculative && !canRun(id, scope, config)) : [];
    if (winner && broken.length > 0) bySetting.set(winner, [...(bySetting.get(winner) ?? []), ...broken]);
  }
  return bySetting;
}

/** Whether the project lints a file in one of the scopes, or a file whose code blocks can be in one. */
export function hasRealFile(
  scopes: readonly Scope[],
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
): boolean {
  return [...lintedFilesByScope(config, configs)].some(([scope, files]) =>
    scope.hasProcessor
      ? files.some((file) => scopes.some((candidate) => candidate === scope || candidate.mayHoldBlocksOf(file)))
      : scopes.includes(scope),
  );
}
