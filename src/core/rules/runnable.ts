// Whether ESLint can run a rule on the files for which a config turns it on.
import { lintedFilesByScope, type ResolvedConfig, type Scope, type Setting } from "../config/index.js";
import { enforcesRuleLanguages, type Rule } from "../eslint/index.js";
import { isOn } from "../util/index.js";
import { declaredLanguages, leavesLanguageOpen, supportsLanguage } from "./languages.js";

/** In eslintrc, a plugin that any override loads is there for every file. */
export function loadedRule(id: string, scope: Scope, config: ResolvedConfig): Rule | undefined {
  return config.opened.format === "eslintrc" ? config.rules.get(id) : scope.rule(id);
}

export function canRun(id: string, scope: Scope, config: ResolvedConfig): boolean {
  const rule = loadedRule(id, scope, config);
  // Core rules name no language.
  const languages = rule?.plugin && enforcesRuleLanguages(config.eslint) ? declaredLanguages(rule) : undefined;
  return rule !== undefined && (!languages || supportsLanguage(languages, scope) || leavesLanguageOpen(config));
}

/** The scopes where a rule is on and ESLint cannot run it, by the setting that turns it on. */
export function unrunnable(id: string, config: ResolvedConfig): Map<Setting, Scope[]> {
  const found = new Map<Setting, Scope[]>();
  if (config.rules.get(id)?.plugin === null || !config.settingsOf(id).some(({ value }) => isOn(value))) return found;
  for (const { settings, scopes, value } of config.stacksOf(id)) {
    const winner = settings.at(-1);
    const broken = isOn(value) ? scopes.filter((scope) => !scope.speculative && !canRun(id, scope, config)) : [];
    if (winner && broken.length > 0) found.set(winner, [...(found.get(winner) ?? []), ...broken]);
  }
  return found;
}

/** Whether the project lints a file in one of the scopes, or a file whose code blocks can be in one. */
export function hasRealFile(
  scopes: readonly Scope[],
  config: ResolvedConfig,
  configs: readonly ResolvedConfig[],
): boolean {
  return [...lintedFilesByScope(config, configs)].some(([scope, files]) =>
    scope.hasProcessor
      ? files.some((file) => scopes.some((each) => each === scope || each.mayHoldBlocksOf(file)))
      : scopes.includes(scope),
  );
}
