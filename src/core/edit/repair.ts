import type { Member, Scope, Setting } from "../config/index.js";
import type { Layer } from "../eslint/index.js";
import { parseRuleValue } from "../util/index.js";

/** One change to a config's source. With none of the optional fields, the member is deleted. */
export interface Repair {
  member: Member;
  renameTo?: string;
  /** The member is a list of layers, and gets the `...` that it lacks. */
  spread?: true;
  /** The member is a layer's `rules`, and gets a spread of the rules that it replaced. */
  restores?: { code: string; layer: Layer; rules: Record<string, unknown> };
}

/** The setting of a rule that a repair brings back to a scope. */
export function restoredSetting(
  { layer, rules }: NonNullable<Repair["restores"]>,
  rule: string,
  scope: Scope,
): Setting | undefined {
  if (!scope.layers.includes(layer) || !Object.hasOwn(rules, rule) || Object.hasOwn(layer.rules, rule))
    return undefined;
  return { rule, layer, entry: rules[rule], value: parseRuleValue(rules[rule]) };
}
