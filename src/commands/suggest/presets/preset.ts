import { matchesSelector, selectorOf, type ResolvedConfig, type Scope } from "../../../core/config/index.js";
import type { PresetReference } from "../../../core/edit/index.js";
import { getNested, isOn, parseRuleValue, recordOrEmpty, unique, type RuleValue } from "../../../core/util/index.js";

/** The rules of one of a preset's layers, and the globs that they are limited to. */
export interface PresetLayer {
  rules: Record<string, unknown>;
  files?: string[];
}

/** A preset as its package exports it. */
export interface FoundPreset {
  name: string;
  layers: PresetLayer[];
  reference: PresetReference;
  /** A package that must be installed first. */
  needs?: string;
}

/** A preset, and where it would go in a config. */
export interface Preset extends FoundPreset {
  config: ResolvedConfig;
  scopes: Scope[];
  /** The index of the config's layer before which the preset would be inserted. */
  insertIndex: number;
  /** Every rule that the preset sets, including those that it turns off. */
  ids: string[];
  /** Returns the preset's settings of a rule for a path, in merge order. */
  valuesOf: (rule: string, path: string) => RuleValue[];
}

export function rulesIn(layer: unknown): Record<string, unknown> {
  return recordOrEmpty(getNested(layer, "rules"));
}

export function idsIn(layers: readonly PresetLayer[]): string[] {
  return unique(layers.flatMap(({ rules }) => Object.keys(rules)));
}

export function enabledIdsIn(layers: readonly PresetLayer[]): string[] {
  return idsIn(layers).filter((id) => isOn(valuesIn(layers, id).at(-1)));
}

/** Returns a rule's values in the layers that apply to `path`, or in all layers if no path is given. */
export function valuesIn(layers: readonly PresetLayer[], rule: string, path?: string): RuleValue[] {
  return layers
    .filter(({ rules }) => Object.hasOwn(rules, rule))
    .filter(({ files }) => !files || path === undefined || matchesSelector(selectorOf(files), path))
    .map(({ rules }) => parseRuleValue(rules[rule]));
}
