import type { Layer } from "../eslint/index.js";
import { cached, mergeRuleValues, parseRuleValue, type RuleValue } from "../util/index.js";
import type { Scope } from "./scope.js";

/** One rule's entry in one layer. */
export interface Setting {
  rule: string;
  layer: Layer;
  /** As written. */
  entry: unknown;
  value: RuleValue;
}

/** The settings of one rule that apply together, and the scopes where they do. */
export interface Stack {
  settings: readonly Setting[];
  scopes: readonly Scope[];
  value: RuleValue | undefined;
}

export function isUnconditional({ selector }: Layer): boolean {
  return selector.clauses.length === 0 && !selector.opaque;
}

export function valueOf(settings: readonly Setting[]): RuleValue | undefined {
  return mergeRuleValues(settings.map(({ value }) => value));
}

export function indexSettings(layers: readonly Layer[]): Map<string, Setting[]> {
  const settings = new Map<string, Setting[]>();
  for (const layer of layers) {
    for (const [rule, entry] of Object.entries(layer.rules)) {
      // ESLint drops this key.
      if (rule !== "__proto__")
        cached(settings, rule, () => []).push({ rule, layer, entry, value: parseRuleValue(entry) });
    }
  }
  return settings;
}
