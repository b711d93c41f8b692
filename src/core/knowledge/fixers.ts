// Which rules' autofixes are safe to apply without the user's review.
import { sourceOf, usualIdOf } from "./lookup.js";
import { core } from "./sources/core.js";
import { stylistic } from "./sources/stylistic.js";
import type { RuleName } from "./types.js";

/** Rules whose fixes preserve behaviour, types and comments, and need no newer syntax or runtime. */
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

/**
 * Rules whose fixes preserve behaviour and comments, but can break a type check. For example, `const a = "x"` has a
 * narrower type than `let a = "x"`.
 */
export const SAFE_WITHOUT_TYPES: readonly string[] = [
  "dot-notation",
  "no-undef-init",
  "no-unneeded-ternary",
  "no-useless-return",
  "prefer-const",
  "quote-props",
  "@stylistic/quote-props",
];

/** Names of rules, in any plugin, that are declared as layout rules although their fixes change more than layout. */
export const MORE_THAN_LAYOUT: readonly string[] = [
  // These change the text that is rendered.
  "jsx-closing-tag-location",
  "jsx-curly-brace-presence",
  "jsx-one-expression-per-line",
  "multiline-html-element-content-newline",
  "singleline-html-element-content-newline",
  // This changes the order of evaluation.
  "jsx-sort-props",
  // These change comments that tools read, such as `/// <reference>`, or the parentheses of a JSDoc cast.
  "multiline-comment-style",
  "no-extra-parens",
  "spaced-comment",
];

interface FixableRule extends RuleName {
  /** The rule's `meta.type`. */
  type: unknown;
  /** The rule's `meta.fixable`. */
  fixes: unknown;
}

/** Whether the rule's fixes are safe to apply without review. `hasTypes` says whether the code may be type-checked. */
export function isVettedFixer(rule: FixableRule, hasTypes: boolean): boolean {
  const id = usualIdOf(rule);
  if (SAFE_FIXERS.includes(id)) return true;
  if (SAFE_WITHOUT_TYPES.includes(id)) return !hasTypes;
  if (MORE_THAN_LAYOUT.includes(rule.name)) return false;
  if (rule.fixes === "whitespace") return true;
  // Plugins other than @stylistic also use the type "layout" for rules that sort imports or rewrite tests.
  const source = sourceOf(rule);
  return rule.type === "layout" && (source === core || source === stylistic);
}
