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
  const ofCore = sourceOf(rule)?.sharesCoreOptions ? DIRECTIONS.get(rule.name) : undefined;
  return DIRECTIONS.get(usualIdOf(rule)) ?? ofCore;
}

/** What is an option stated to do? The empty key asks about the list of options itself. */
export function effectOfOption(rule: RuleName, key: string): OptionEffect | undefined {
  const directions = directionsOf(rule);
  return OPTION_EFFECTS.find((effect) => directions?.[effect]?.includes(key));
}

/** Which option, while it is on, makes the rule's patterns demand something too? */
export function optionThatMakesPatternsDemand(rule: RuleName): string | undefined {
  return directionsOf(rule)?.patternsDemandWith;
}
