// Before a rule is said to go in favour of another, what the two enforce is compared.
import type { ResolvedConfig, Scope } from "../config/index.js";
import { judgeOptions } from "../eslint/index.js";
import { bansIn, holdsBans, isCheckedByTypeScript, weakenedBans } from "../knowledge/index.js";
import { fingerprint, isOn, strictness, type RuleValue } from "../util/index.js";

/** What would be lost with a rule: entries of its list of bans, or else its setting, which the other must be given. */
export type LostChecks = { kind: "bans"; names: string[] } | { kind: "setting"; value: RuleValue };

/** `wanted` is the old rule's value in the terms of the rule `id`. `undefined` if that enforces as much in the scope. */
export function findLostChecks(
  id: string,
  wanted: RuleValue,
  old: string,
  scope: Scope,
  config: ResolvedConfig,
): LostChecks | undefined {
  const value = config.valueIn(scope, id);
  const rule = config.rules.get(id);
  // typescript-eslint's presets leave such a rule to the compiler.
  if (value?.severity === "off" && rule && isCheckedByTypeScript(rule)) return undefined;
  if (!isOn(value) || !rule) return { kind: "setting", value: wanted };
  const isMilder = strictness(value.severity) < strictness(wanted.severity);
  const holdsList = holdsBans(id) || holdsBans(old);
  const lost = holdsList ? weakenedBans(bansIn(wanted.options), bansIn(value.options)) : [];
  if (lost.length > 0) return { kind: "bans", names: lost.map(({ name }) => name) };
  const inFull = ({ options }: RuleValue): string => fingerprint(judgeOptions(rule, options, config.eslint).options);
  // Who gave options to the other rule alone has chosen those.
  if (!holdsList && wanted.options.length > 0 && inFull(wanted) !== inFull(value))
    return { kind: "setting", value: wanted };
  return isMilder ? { kind: "setting", value: { ...value, severity: wanted.severity } } : undefined;
}
