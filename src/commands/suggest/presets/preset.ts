import {
  matchesSelector,
  selectorOf,
  type PresetReference,
  type ResolvedConfig,
  type Scope,
} from "../../../core/config/index.js";
import { dig, isOn, isRecord, parseRuleValue, unique, type RuleValue } from "../../../core/util/index.js";

/** The rules of one of a preset's layers, and the globs that they are limited to. */
export interface Part {
  rules: Record<string, unknown>;
  files?: string[];
}

/** A preset as a package gives it. */
export interface FoundPreset {
  name: string;
  parts: Part[];
  reference: PresetReference;
  /** A package that must be installed first. */
  needs?: string;
}

/** A preset, and where it would go in a config. */
export interface Preset extends FoundPreset {
  config: ResolvedConfig;
  scopes: Scope[];
  /** The index of the layer that it would stand before. */
  at: number;
  /** Every rule that it sets. */
  ids: string[];
  /** Its settings of a rule for a path, in merge order. */
  valuesOf: (rule: string, path: string) => RuleValue[];
}

export function rulesIn(layer: unknown): Record<string, unknown> {
  const rules = dig(layer, "rules");
  return isRecord(rules) ? rules : {};
}

export function idsIn(parts: readonly Part[]): string[] {
  return unique(parts.flatMap(({ rules }) => Object.keys(rules)));
}

export function enabledIdsIn(parts: readonly Part[]): string[] {
  return idsIn(parts).filter((id) => isOn(valuesIn(parts, id).at(-1)));
}

/** Without a path, those of every part. */
export function valuesIn(parts: readonly Part[], rule: string, path?: string): RuleValue[] {
  return parts
    .filter(({ rules }) => Object.hasOwn(rules, rule))
    .filter(({ files }) => !files || path === undefined || matchesSelector(selectorOf(files), path))
    .map(({ rules }) => parseRuleValue(rules[rule]));
}
