// Looks up whether an option makes a rule stricter or laxer. For options that are in no table, see `guesses.ts`.
import { sourceOf, usualIdOf } from "../lookup.js";
import type { RuleName } from "../types.js";
import { CORE_DIRECTIONS } from "./core.js";
import { PLUGIN_DIRECTIONS } from "./plugins.js";
import type { Directions, OptionEffect } from "./types.js";

export const DIRECTIONS: ReadonlyMap<string, Directions> = new Map(
  Object.entries({ ...CORE_DIRECTIONS, ...PLUGIN_DIRECTIONS }),
);

export const OPTION_EFFECTS: readonly OptionEffect[] = [
  "upper-limit",
  "lower-limit",
  "permits",
  "demands",
  "bans",
  "restyles",
];

function directionsOf(rule: RuleName): Directions | undefined {
  const coreDirections = sourceOf(rule)?.sharesCoreOptions ? DIRECTIONS.get(rule.name) : undefined;
  return DIRECTIONS.get(usualIdOf(rule)) ?? coreDirections;
}

/** Returns the effect that the tables state for an option. The key `""` means the rule's whole array of options. */
export function effectOfOption(rule: RuleName, key: string): OptionEffect | undefined {
  const directions = directionsOf(rule);
  return OPTION_EFFECTS.find((effect) => directions?.[effect]?.includes(key));
}

/** Returns the option, if any, with which the rule's ignore patterns also cause reports. */
export function optionThatMakesPatternsDemand(rule: RuleName): string | undefined {
  return directionsOf(rule)?.patternsDemandWith;
}
