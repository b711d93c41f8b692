import type { ConfigWithOrigins, ResolvedConfig, Scope, Setting } from "../../core/config/index.js";
import type { Rule } from "../../core/eslint/index.js";
import type { Report } from "../../core/finding/index.js";
import { fixConflictsBetween, mayHaveFixConflict, type ConflictingFixes } from "../../core/knowledge/index.js";
import { enabledRulesIn } from "../../core/rules/index.js";
import { cached, isOn } from "../../core/util/index.js";
import type { Conflict } from "./types.js";

interface ConflictingPair {
  fixes: ConflictingFixes;
  settings: [Setting, Setting];
  scopes: Scope[];
}

/** The rules that are on in a scope, each with its options and with the last setting that applies there. */
function activeRulesIn(
  scope: Scope,
  rules: readonly Rule[],
  config: ResolvedConfig,
): { rule: Rule; options: readonly unknown[]; setting: Setting }[] {
  return rules.flatMap((rule) => {
    const value = config.valueIn(scope, rule.id);
    const setting = config.settingsIn(scope, rule.id).at(-1);
    return isOn(value) && setting ? [{ rule, options: value.options, setting }] : [];
  });
}

/** Finds the known pairs of rules whose fixes undo each other. */
export function findFixConflicts({ config, origins }: ConfigWithOrigins): Report<Conflict>[] {
  const candidates = enabledRulesIn(config).filter(mayHaveFixConflict);
  if (candidates.length < 2) return [];
  const pairs = new Map<string, ConflictingPair>();
  for (const scope of config.scopes.filter(({ speculative, language }) => !speculative && language === undefined)) {
    const active = activeRulesIn(scope, candidates, config);
    for (const first of active) {
      for (const second of active) {
        const settings: [Setting, Setting] = [first.setting, second.setting];
        for (const fixes of fixConflictsBetween(first, second)) {
          const key = [fixes.over, ...settings.map(({ rule, layer }) => `${rule} ${layer.index}`)].join();
          cached(pairs, key, () => ({ fixes, settings, scopes: [] })).scopes.push(scope);
        }
      }
    }
  }

  return [...pairs.values()].map(({ fixes, settings: [first, second], scopes }): Report<Conflict> => {
    // Prefer to report at a setting that the project can edit.
    const isOnlyFirstOwn = !origins.setting(second).own && origins.setting(first).own;
    const [reported, other] = isOnlyFirstOwn ? [first, second] : [second, first];
    const otherRule = { name: other.rule, origin: origins.setting(other) };
    return {
      config,
      rule: reported.rule,
      origin: origins.setting(reported),
      data: { fixes, otherRule, files: config.describe(scopes) },
    };
  });
}
