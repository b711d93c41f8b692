// Compares what two rules enforce, so that advice to drop one in favour of the other does not lose a check.
import type { ResolvedConfig, Scope } from "../config/index.js";
import { validateOptions } from "../eslint/index.js";
import { bansIn, isBanListRule, isCheckedByTypeScript, weakenedBans } from "../knowledge/index.js";
import { fingerprint, isOn, strictness, type RuleValue } from "../util/index.js";

/** What dropping a rule would lose: some items of its list of bans, or a value that the other rule has to be given. */
export type LostChecks = { kind: "bans"; names: string[] } | { kind: "setting"; value: RuleValue };

/**
 * What a scope would lose if the rule `old` were dropped in favour of the rule `id`, or `undefined` if nothing.
 * `wanted` is the old rule's value, with its options converted for `id`.
 */
export function findLostChecks(
  id: string,
  wanted: RuleValue,
  old: string,
  scope: Scope,
  config: ResolvedConfig,
): LostChecks | undefined {
  const value = config.valueIn(scope, id);
  const rule = config.rules.get(id);
  // typescript-eslint's presets turn such a rule off on purpose, because the compiler makes the same check.
  if (value?.severity === "off" && rule && isCheckedByTypeScript(rule)) return undefined;
  if (!isOn(value) || !rule) return { kind: "setting", value: wanted };
  const isMilder = strictness(value.severity) < strictness(wanted.severity);
  const hasBanList = isBanListRule(id) || isBanListRule(old);
  const lost = hasBanList ? weakenedBans(bansIn(wanted.options), bansIn(value.options)) : [];
  if (lost.length > 0) return { kind: "bans", names: lost.map(({ name }) => name) };
  const effectiveOptions = ({ options }: RuleValue): string =>
    fingerprint(validateOptions(rule, options, config.eslint).options);
  // If only the remaining rule has options, the user chose those, and they need not match the old rule's defaults.
  if (!hasBanList && wanted.options.length > 0 && effectiveOptions(wanted) !== effectiveOptions(value))
    return { kind: "setting", value: wanted };
  return isMilder ? { kind: "setting", value: { ...value, severity: wanted.severity } } : undefined;
}
