import { sourceOf, usualIdOf } from "./lookup.js";
import { core } from "./sources/core.js";
import { stylistic } from "./sources/stylistic.js";
import type { RuleName } from "./types.js";

/** Fixers that keep behaviour, types and comments. One that needs newer syntax or a newer runtime is not among them. */
export const SAFE_FIXERS: readonly string[] = [
  "arrow-body-style",
  "curly",
  "no-confusing-arrow",
  "no-else-return",
  "no-extra-label",
  "no-extra-semi",
  "no-floating-decimal",
  "no-lonely-if",
  "no-unused-labels",
  "no-useless-computed-key",
  "no-useless-rename",
  "operator-assignment",
  "sort-imports",
  "yoda",
  "@typescript-eslint/array-type",
  "@typescript-eslint/no-extra-non-null-assertion",
  "@typescript-eslint/prefer-as-const",
  "@typescript-eslint/prefer-namespace-keyword",
  "react/jsx-closing-bracket-location",
  "react/jsx-curly-spacing",
  "react/jsx-equals-spacing",
  "react/jsx-first-prop-new-line",
  "react/jsx-indent-props",
  "react/jsx-wrap-multilines",
  "react/self-closing-comp",
  "unicorn/no-zero-fractions",
  "unicorn/number-literal-case",
];

/** Fixers that keep behaviour and comments, and can fail a type check: `const a = "x"` has a narrower type than `let`. */
export const SAFE_WITHOUT_TYPES: readonly string[] = [
  "dot-notation",
  "no-undef-init",
  "no-unneeded-ternary",
  "no-useless-return",
  "prefer-const",
  "quote-props",
  "@stylistic/quote-props",
];

/** Rules that call themselves layout, in whichever plugin, and whose fixers change more than that. */
export const MORE_THAN_LAYOUT: readonly string[] = [
  // The text that is rendered
  "jsx-closing-tag-location",
  "jsx-curly-brace-presence",
  "jsx-one-expression-per-line",
  "multiline-html-element-content-newline",
  "singleline-html-element-content-newline",
  // The order of evaluation
  "jsx-sort-props",
  // Comments that tools read, such as `/// <reference>`, and the parentheses of a JSDoc cast
  "multiline-comment-style",
  "no-extra-parens",
  "spaced-comment",
];

export interface Fixer extends RuleName {
  /** The rule's `meta.type` and `meta.fixable`. */
  type: unknown;
  fixes: unknown;
}

/** May its fixer run unasked? `hasTypes` is whether a type checker may read the code. */
export function isVettedFixer(rule: Fixer, hasTypes: boolean): boolean {
  const id = usualIdOf(rule);
  if (SAFE_FIXERS.includes(id)) return true;
  if (SAFE_WITHOUT_TYPES.includes(id)) return !hasTypes;
  if (MORE_THAN_LAYOUT.includes(rule.name)) return false;
  if (rule.fixes === "whitespace") return true;
  // Other plugins also say "layout" of rules that sort imports or rewrite tests.
  const source = sourceOf(rule);
  return rule.type === "layout" && (source === core || source === stylistic);
}
