import { usualIdOf } from "./lookup.js";
import type { RuleName } from "./types.js";

/**
 * Pairs of rules in which each reports the code that the other asks for. If a project's code favours neither rule, the
 * first is suggested.
 */
export const OPPOSITE_RULES: readonly (readonly [string, string])[] = [
  ["no-void", "no-undefined"],
  ["no-undef-init", "init-declarations"],
  ["no-undef-init", "@typescript-eslint/init-declarations"],
  ["require-await", "@typescript-eslint/promise-function-async"],
  ["@typescript-eslint/no-non-null-assertion", "@typescript-eslint/non-nullable-type-assertion-style"],
  ["import/no-default-export", "import/no-named-export"],
  ["import/no-default-export", "import/prefer-default-export"],
  ["jest/require-hook", "jest/no-hooks"],
  ["unicorn/no-null", "no-undefined"],
  ["unicorn/no-typeof-undefined", "no-undefined"],
  ["unicorn/no-useless-undefined", "init-declarations"],
  ["unicorn/prefer-ternary", "no-ternary"],
  ["vitest/prefer-called-times", "vitest/prefer-called-once"],
  ["vitest/prefer-importing-vitest-globals", "vitest/no-importing-vitest-globals"],
  ["vitest/prefer-strict-boolean-matchers", "vitest/prefer-to-be-falsy"],
  ["vitest/prefer-strict-boolean-matchers", "vitest/prefer-to-be-truthy"],
  ["vitest/prefer-todo", "vitest/warn-todo"],
  ["vitest/require-hook", "vitest/no-hooks"],
];

const IDS_WITH_OPPOSITE = new Set(OPPOSITE_RULES.flat());

export function hasOpposite(rule: RuleName): boolean {
  return IDS_WITH_OPPOSITE.has(usualIdOf(rule));
}

/** Whether the two rules are opposites, and `rule` is the one to suggest on a tie. */
export function isPreferredOpposite(rule: RuleName, other: RuleName): boolean {
  return OPPOSITE_RULES.some(([first, second]) => first === usualIdOf(rule) && second === usualIdOf(other));
}

export function areOpposites(a: RuleName, b: RuleName): boolean {
  return isPreferredOpposite(a, b) || isPreferredOpposite(b, a);
}
