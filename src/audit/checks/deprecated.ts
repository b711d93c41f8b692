import type { Traced } from "../../config/index.js";
import { nearestOptionsOf } from "../../knowledge/index.js";
import { cached, fingerprint, isOn, unique } from "../../shared/index.js";
import { movesOf, type Move } from "./moves.js";
import type { Hindrance, Problem } from "./problem.js";
import { replacementsIn } from "./successors.js";

export { replacementsIn };

export function findDeprecated(audited: readonly Traced[]): Problem[] {
  const moves = new Map<string, Move[]>();
  return audited.flatMap((traced) => {
    const { config, origins } = traced;
    return config.configured.flatMap((id): Problem[] => {
      const rule = config.rules.get(id);
      const inForce = config.stacksOf(id).filter(({ value }) => isOn(value));
      if (inForce.length === 0 || !rule?.deprecated) return [];

      const enabling = unique(inForce.flatMap(({ settings }) => settings)).filter(({ value }) => isOn(value));
      const own = enabling.filter((setting) => origins.setting(setting).own);
      const candidates = own.length === 0 ? [] : cached(moves, id, () => movesOf(id, audited));
      const move = candidates.find(({ configs }) => configs.includes(traced));
      const hindrance: Hindrance | undefined = move ? move.hindrance : { why: "inherited" };
      const successor = move?.successors.get(config)?.rule;
      const replacements = (successor ? [successor] : replacementsIn(rule, config)).map((each) => each.id);
      const repairs = hindrance ? [] : [...(move?.keys ?? [])].map(([member, { to }]) => ({ member, renameTo: to }));
      return (own.length > 0 ? own : enabling.slice(-1)).map((setting) => {
        const nearest = nearestOptionsOf(id, setting.value.options);
        const carried = nearest ? { ...setting.value, options: [...nearest] } : move?.values.get(setting);
        const hasOtherOptions = carried && fingerprint(carried) !== fingerprint(setting.value);
        return {
          code: "deprecated",
          config,
          rule: id,
          author: origins.setting(setting),
          repairs,
          replacements,
          carried: hasOtherOptions ? carried : undefined,
          until: rule.availableUntil,
          hindrance,
        };
      });
    });
  });
}
