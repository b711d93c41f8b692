import { usualIdOf } from "./lookup.js";
import type { RuleName } from "./types.js";

/** The value of an option with which a rule bans the newer of two forms, which its defaults ask for. */
export const BANS_NEWER_FORM: Readonly<Record<string, string>> = {
  "logical-assignment-operators": "never",
  "object-shorthand": "never",
  "operator-assignment": "never",
  "@typescript-eslint/consistent-type-assertions": "angle-bracket",
  "@typescript-eslint/consistent-type-imports": "no-type-imports",
  "react/jsx-fragments": "element",
  "react/prefer-es6-class": "never",
  "vue/object-shorthand": "never",
};

export function bansNewerForm(rule: RuleName, value: unknown): boolean {
  return BANS_NEWER_FORM[usualIdOf(rule)] === value;
}
