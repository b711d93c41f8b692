import type { Rule } from "../../core/eslint/index.js";
import { areOpposites, isNamingConvention } from "../../core/knowledge/index.js";
import type { Question, Surroundings } from "../../core/lint/index.js";
import {
  compareValues,
  possibleStacks,
  showsEveryValue,
  UNKNOWABLE,
  valueWithout,
  type RemovableSetting,
  type SettingUse,
} from "../../core/rules/index.js";
import { dig, isOn, isRecord, isSameValue, type RuleValue } from "../../core/util/index.js";

export interface Effect extends Question {
  without: RuleValue;
  wasOn: boolean;
  /** Only the names of the options suggest that the setting is laxer. */
  isGuess: boolean;
}

/** `argsIgnorePattern: "^_"` is laxer, but it is policy: whether today's code uses it says nothing. */
function setsNamingConvention(rule: Rule, withIt: RuleValue | undefined, without: RuleValue | undefined): boolean {
  if (!isOn(withIt)) return false;
  return withIt.options.some((option, at) =>
    Object.entries(isRecord(option) ? option : {}).some(([key, value]) =>
      isNamingConvention(rule, key, value, dig(without?.options, at, key)),
    ),
  );
}

/**
 * Removing `eqeqeq: "off"` for `test/**` uncovers the `"error"` of an earlier layer: one effect for each scope of tests.
 * `undefined` unless all that the removal does is to make a rule stricter.
 */
export function effectsOf(
  handle: RemovableSetting,
  uses: readonly SettingUse[],
  removed: ReadonlySet<RemovableSetting>,
): Effect[] | undefined {
  const more = new Set([...removed, handle]);
  const effects: Effect[] = [];
  for (const use of uses) {
    const { config, origins, setting } = use;
    const rule = config.rules.get(setting.rule);
    const stacks = possibleStacks(use);
    if (!rule || !stacks || !showsEveryValue([rule.id], config)) return undefined;
    for (const stack of stacks) {
      const withIt = valueWithout(stack, origins, removed);
      const without = valueWithout(stack, origins, more);
      if (withIt === UNKNOWABLE || without === UNKNOWABLE) return undefined;
      if (isSameValue(withIt, without)) continue;
      const { direction, basis } = compareValues(rule, withIt, without, config.eslint);
      if (direction === "other" || setsNamingConvention(rule, withIt, without)) return undefined;
      const isGuess = basis === "guessed";
      if ((direction === "same" && !isGuess) || !isOn(without)) continue;
      const real = config
        .stacksOf(rule.id)
        .find(({ settings }) => settings.length === stack.length && settings.every((each, at) => each === stack[at]));
      for (const scope of real?.scopes ?? []) {
        // Without its plugin, or in another language, the rule could not run at all.
        if (!scope.rule(rule.id) && config.opened.format === "flat" && !scope.speculative) return undefined;
        effects.push({ rule, options: without.options, config, scope, without, wasOn: isOn(withIt), isGuess });
      }
    }
  }
  return effects;
}

/** Whether it would turn on a rule that conflicts with the config, or with one that another removal turns on. */
export function bringsConflict(effect: Effect, earlier: readonly Effect[], surroundings: Surroundings): boolean {
  const { rule, options, scope, wasOn } = effect;
  if (wasOn) return false;
  if (surroundings.clashes(rule, options, scope)) return true;
  return earlier
    .filter((other) => other.scope === scope)
    .some(
      (other) =>
        areOpposites(rule, other.rule) ||
        surroundings.of(scope).between(rule, options, other.rule, other.options).length > 0,
    );
}
