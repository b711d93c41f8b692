import type { ResolvedConfig, Setting } from "../../core/config/index.js";
import type { CheckedProject, Report } from "../../core/finding/index.js";
import { isLayoutPackage, nearestOptionsOf } from "../../core/knowledge/index.js";
import {
  currentSuccessors,
  renamesOf,
  replacementsIn,
  type RenameBlocker,
  type Rename,
} from "../../core/rules/index.js";
import { cached, fingerprint, isOn, unique, type RuleValue } from "../../core/util/index.js";

export interface Deprecated {
  replacements: string[];
  /** The setting as the replacement needs it, if its options differ. */
  carried: RuleValue | undefined;
  until: string | null;
  /** What its plugin says about it. */
  note: string | null;
  /** The package that a layout rule of ESLint went to. */
  movedTo: string | undefined;
  /** Where it is still on, if it is turned off for other files. */
  files: string[] | undefined;
  blocker: RenameBlocker | undefined;
}

/** Where these settings leave a rule on, if a later one turns it off elsewhere. */
function filesStillOn(id: string, enabling: readonly Setting[], config: ResolvedConfig): string[] | undefined {
  const stacks = config.stacksOf(id).filter(({ settings }) => settings.some((each) => enabling.includes(each)));
  const on = stacks.filter(({ value }) => isOn(value));
  return on.length < stacks.length ? config.describe(on.flatMap(({ scopes }) => scopes)) : undefined;
}

export function findDeprecated({ affected }: CheckedProject): Report<Deprecated>[] {
  const moves = new Map<string, Rename[]>();
  return affected.flatMap((configWithOrigins) => {
    const { config, origins } = configWithOrigins;
    return config.configured.flatMap((id): Report<Deprecated>[] => {
      const rule = config.rules.get(id);
      const inForce = config.stacksOf(id).filter(({ value }) => isOn(value));
      if (inForce.length === 0 || !rule?.deprecated) return [];

      const enabling = unique(inForce.flatMap(({ settings }) => settings)).filter(({ value }) => isOn(value));
      const own = enabling.filter((setting) => origins.setting(setting).own);
      const candidates = own.length === 0 ? [] : cached(moves, id, () => renamesOf(id, affected));
      const move = candidates.find(({ configs }) => configs.includes(configWithOrigins));
      const blocker: RenameBlocker | undefined = move ? move.blocker : { why: "inherited" };
      const successor = move?.successors.get(config)?.rule;
      const replacements = successor ? [successor.id] : currentSuccessors(rule, config);
      const movedTo = replacementsIn(rule, config).find((each) => isLayoutPackage(each.package))?.package ?? undefined;
      const repairs = blocker ? [] : [...(move?.keys ?? [])].map(([member, { to }]) => ({ member, renameTo: to }));
      return (own.length > 0 ? own : enabling.slice(-1)).map((setting) => {
        const nearest = nearestOptionsOf(id, setting.value.options);
        const carried = nearest ? { ...setting.value, options: [...nearest] } : move?.values.get(setting);
        const hasOtherOptions = carried && fingerprint(carried) !== fingerprint(setting.value);
        return {
          config,
          rule: id,
          origin: origins.setting(setting),
          repairs,
          data: {
            replacements,
            carried: hasOtherOptions ? carried : undefined,
            until: rule.availableUntil,
            note: rule.plugin === null ? null : rule.deprecationNote,
            movedTo,
            files: filesStillOn(id, own.length > 0 ? [setting] : enabling, config),
            blocker,
          },
        };
      });
    });
  });
}
