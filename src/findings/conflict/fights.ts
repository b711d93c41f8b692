import type { Scope, Setting, ConfigWithOrigins } from "../../core/config/index.js";
import type { Report } from "../../core/finding/index.js";
import { fightsBetween, mayFight, type Fight } from "../../core/knowledge/index.js";
import { enabledIn } from "../../core/rules/index.js";
import { cached, isOn } from "../../core/util/index.js";
import type { Conflict } from "./types.js";

/** Finds the known pairs of rules whose fixes undo each other. */
export function findFights({ config, origins }: ConfigWithOrigins): Report<Conflict>[] {
  const suspects = enabledIn(config).filter(mayFight);
  if (suspects.length < 2) return [];
  const found = new Map<string, { fight: Fight; settings: [Setting, Setting]; scopes: Scope[] }>();
  for (const scope of config.scopes.filter(({ speculative, language }) => !speculative && language === undefined)) {
    const active = suspects.flatMap((rule) => {
      const value = config.valueIn(scope, rule.id);
      const setting = config.settingsIn(scope, rule.id).at(-1);
      return isOn(value) && setting ? { rule, options: value.options, setting } : [];
    });
    for (const [first, second] of active.flatMap((one) => active.map((other) => [one, other] as const))) {
      const settings: [Setting, Setting] = [first.setting, second.setting];
      for (const fight of fightsBetween(first, second)) {
        const key = [fight.over, ...settings.map(({ rule, layer }) => `${rule} ${layer.index}`)].join();
        cached(found, key, () => ({ fight, settings, scopes: [] })).scopes.push(scope);
      }
    }
  }

  return [...found.values()].map(({ fight, settings: [first, second], scopes }): Report<Conflict> => {
    // The finding stands where the project can act on it.
    const here = origins.setting(second).own || !origins.setting(first).own ? second : first;
    const there = here === first ? second : first;
    return {
      config,
      rule: here.rule,
      origin: origins.setting(here),
      data: { fight, rival: { name: there.rule, origin: origins.setting(there) }, files: config.describe(scopes) },
    };
  });
}
