// Works out what removing an exception would do: which rule would get stricter, in which scopes and with which options.
import type { ResolvedConfig, Scope, Setting } from "../../core/config/index.js";
import type { Rule } from "../../core/eslint/index.js";
import { areOpposites, isNamingConvention } from "../../core/knowledge/index.js";
import type { LintQuestion, Surroundings } from "../../core/lint/index.js";
import {
  compareValues,
  possibleStacks,
  showsEveryValue,
  UNKNOWABLE,
  valueWithout,
  type RemovableSetting,
  type SettingUse,
} from "../../core/rules/index.js";
import { getNested, isOn, isRecord, isSameValue, type RuleValue } from "../../core/util/index.js";

/** What removing a setting does in one scope. It is also the question to ask about that scope's files. */
export interface Effect extends LintQuestion {
  /** The rule's value once the setting is removed. */
  without: RuleValue;
  /** Whether the rule is enabled with the setting in place. */
  wasOn: boolean;
  /** Whether only the names of the options suggest that the setting is laxer. */
  isGuess: boolean;
}

/**
 * An option such as `argsIgnorePattern: "^_"` is laxer, but it states a naming convention. It is wanted even if no code
 * uses it today.
 */
function setsNamingConvention(rule: Rule, current: RuleValue | undefined, without: RuleValue | undefined): boolean {
  if (!isOn(current)) return false;
  return current.options.some((option, index) =>
    Object.entries(isRecord(option) ? option : {}).some(([key, value]) =>
      isNamingConvention(rule, key, value, getNested(without?.options, index, key)),
    ),
  );
}

/** Returns the scopes in which exactly these settings of the rule apply. */
function scopesWithStack(stack: readonly Setting[], rule: Rule, config: ResolvedConfig): readonly Scope[] {
  const isSameStack = (settings: readonly Setting[]): boolean =>
    settings.length === stack.length && settings.every((setting, index) => setting === stack[index]);
  return config.stacksOf(rule.id).find(({ settings }) => isSameStack(settings))?.scopes ?? [];
}

/**
 * Returns the effects of removing a setting, given that the settings in `removed` are gone already. For example,
 * removing `eqeqeq: "off"` for `test/**` uncovers an earlier layer's `"error"`, with one effect for each scope of test
 * files.
 * Returns `undefined` if the removal might do anything other than make the rule stricter.
 */
export function effectsOf(
  removable: RemovableSetting,
  uses: readonly SettingUse[],
  removed: ReadonlySet<RemovableSetting>,
): Effect[] | undefined {
  const removedWithThis = new Set([...removed, removable]);
  const effects: Effect[] = [];
  for (const use of uses) {
    const { config, origins, setting } = use;
    const rule = config.rules.get(setting.rule);
    const stacks = possibleStacks(use);
    if (!rule || !stacks || !showsEveryValue([rule.id], config)) return undefined;
    for (const stack of stacks) {
      const current = valueWithout(stack, origins, removed);
      const without = valueWithout(stack, origins, removedWithThis);
      if (current === UNKNOWABLE || without === UNKNOWABLE) return undefined;
      if (isSameValue(current, without)) continue;
      const { direction, basis } = compareValues(rule, current, without, config.eslint);
      if (direction === "other" || setsNamingConvention(rule, current, without)) return undefined;
      const isGuess = basis === "guessed";
      if ((direction === "same" && !isGuess) || !isOn(without)) continue;
      for (const scope of scopesWithStack(stack, rule, config)) {
        // The rule could not run here at all, because its plugin is not loaded or the files are in another language.
        if (!scope.rule(rule.id) && config.opened.format === "flat" && !scope.speculative) return undefined;
        effects.push({ rule, options: without.options, config, scope, without, wasOn: isOn(current), isGuess });
      }
    }
  }
  return effects;
}

/** Whether the effect enables a rule that conflicts with the config, or with a rule that an earlier effect enables. */
export function introducesConflict(effect: Effect, earlier: readonly Effect[], surroundings: Surroundings): boolean {
  const { rule, options, scope, wasOn } = effect;
  if (wasOn) return false;
  if (surroundings.clashes(rule, options, scope)) return true;
  return earlier
    .filter((other) => other.scope === scope)
    .some(
      (other) =>
        areOpposites(rule, other.rule) ||
        surroundings.scopeRules(scope).clashesBetween(rule, options, other.rule, other.options).length > 0,
    );
}
