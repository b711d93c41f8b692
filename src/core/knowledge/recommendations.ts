// Which rules and options are worth recommending. A rule in none of these lists is judged by its plugin's presets.
import { nameOf, sourceOf, usualIdOf } from "./lookup.js";
import type { RuleName } from "./types.js";

/** Rules whose reports are nearly always mistakes, the most valuable first. */
export const CATCHES_BUGS: readonly string[] = [
  "@typescript-eslint/no-floating-promises",
  "@typescript-eslint/no-misused-promises",
  "@typescript-eslint/await-thenable",
  "react-hooks/rules-of-hooks",
  "jest/no-focused-tests",
  "vitest/no-focused-tests",
  "array-callback-return",
  "no-self-compare",
  "no-unmodified-loop-condition",
  "no-unreachable-loop",
  "no-constructor-return",
  "no-template-curly-in-string",
  "no-unassigned-vars",
  "@typescript-eslint/no-for-in-array",
  "@typescript-eslint/no-array-delete",
  "@typescript-eslint/no-base-to-string",
  "@typescript-eslint/no-misused-spread",
  "@typescript-eslint/only-throw-error",
  "@typescript-eslint/require-array-sort-compare",
  "react/no-unstable-nested-components",
  "react/void-dom-elements-no-children",
  "vue/no-ref-object-reactivity-loss",
  "vue/no-undef-properties",
  "vue/require-explicit-emits",
  "vue/no-use-v-else-with-v-for",
  "vue/no-duplicate-attr-inheritance",
  "vue/no-template-target-blank",
  "svelte/no-top-level-browser-globals",
  "svelte/no-ignored-unsubscribe",
  "svelte/no-target-blank",
  "@angular-eslint/no-uncalled-signals",
  "@angular-eslint/no-async-lifecycle-method",
  "@angular-eslint/contextual-decorator",
  "@angular-eslint/no-duplicates-in-metadata-arrays",
  "@angular-eslint/require-lifecycle-on-prototype",
  "@angular-eslint/template/no-duplicate-attributes",
  "@angular-eslint/template/no-nested-tags",
  "@next/next/no-async-client-component",
  "@next/next/no-typos",
  "@next/next/inline-script-id",
  "@next/next/no-assign-module-variable",
  "import/no-self-import",
  "no-useless-assignment",
  "no-throw-literal",
  "prefer-promise-reject-errors",
  "eqeqeq",
  "no-eval",
  "no-implied-eval",
  "no-new-wrappers",
  "no-extend-native",
];

/** Rules that report correct, everyday code, even if their type is `problem` or a preset enables them. */
export const MATTERS_OF_TASTE: Readonly<Record<string, readonly string[]>> = {
  eslint: [
    "arrow-body-style",
    "camelcase",
    "capitalized-comments",
    "dot-notation",
    "func-names",
    "func-style",
    "id-length",
    "init-declarations",
    "no-await-in-loop",
    "no-continue",
    "no-duplicate-imports",
    "no-else-return",
    "no-inner-declarations",
    "no-magic-numbers",
    "no-negated-condition",
    "no-nested-ternary",
    "no-plusplus",
    "no-promise-executor-return",
    "no-ternary",
    "no-undefined",
    "no-underscore-dangle",
    "no-use-before-define",
    "no-void",
    "one-var",
    "prefer-arrow-callback",
    "prefer-destructuring",
    "sort-imports",
    "sort-keys",
  ],
  "@typescript-eslint": [
    "class-literal-property-style",
    "explicit-function-return-type",
    "explicit-member-accessibility",
    "explicit-module-boundary-types",
    "no-confusing-void-expression",
    "no-deprecated",
    "no-dynamic-delete",
    "no-extraneous-class",
    "no-import-type-side-effects",
    "no-invalid-void-type",
    "no-meaningless-void-operator",
    "no-non-null-assertion",
    "no-unnecessary-boolean-literal-compare",
    "no-unnecessary-condition",
    "no-unnecessary-template-expression",
    "no-unnecessary-type-arguments",
    "no-unnecessary-type-conversion",
    "no-unnecessary-type-parameters",
    "no-unsafe-type-assertion",
    "no-useless-constructor",
    "parameter-properties",
    "prefer-literal-enum-member",
    "prefer-reduce-type-parameter",
    "prefer-return-this-type",
    "require-await",
    "restrict-template-expressions",
    "return-await",
    "strict-void-return",
    "unified-signatures",
    "use-unknown-in-catch-callback-variable",
  ],
  import: ["no-named-as-default", "no-named-as-default-member"],
  jest: ["no-conditional-in-test", "prefer-importing-jest-globals"],
  react: ["display-name", "no-unescaped-entities", "prop-types", "react-in-jsx-scope"],
  unicorn: [
    "catch-error-name",
    "consistent-existence-index-check",
    "consistent-function-scoping",
    "explicit-length-check",
    "filename-case",
    "import-style",
    "no-array-callback-reference",
    "no-array-for-each",
    "no-array-reduce",
    "no-array-reverse",
    "no-array-sort",
    "no-await-expression-member",
    "no-for-loop",
    "no-negated-condition",
    "no-nested-ternary",
    "no-null",
    "no-process-exit",
    "no-useless-undefined",
    "numeric-separators-style",
    "prefer-math-min-max",
    "prefer-module",
    "prefer-ternary",
    "prevent-abbreviations",
    "switch-case-braces",
  ],
  vitest: [
    "consistent-test-filename",
    "max-nested-describe",
    "no-conditional-in-test",
    "no-conditional-tests",
    "no-test-return-statement",
    "prefer-describe-function-title",
    "prefer-lowercase-title",
  ],
  vue: [
    "attributes-order",
    "max-lines-per-block",
    "max-props",
    "max-template-depth",
    "multi-word-component-names",
    "order-in-components",
    "prefer-prop-type-boolean-first",
    "require-default-prop",
  ],
};

/** Plugins whose rules outside the recommended preset only expose a compiler's internal diagnostics. */
const ONLY_RECOMMENDED = ["react-hooks"];

/** Rules for mistakes that the TypeScript compiler reports too. */
export const CHECKED_BY_TYPESCRIPT: readonly string[] = [
  "constructor-super",
  "getter-return",
  "no-class-assign",
  "no-const-assign",
  "no-dupe-args",
  "no-dupe-class-members",
  "no-dupe-keys",
  "no-func-assign",
  "no-import-assign",
  "no-new-native-nonconstructor",
  "no-new-symbol",
  "no-obj-calls",
  "no-redeclare",
  "no-setter-return",
  "no-this-before-super",
  "no-undef",
  "no-unreachable",
  "no-unsafe-negation",
  "no-with",
  "import/default",
  "import/named",
  "import/namespace",
  "import/no-unresolved",
];

/** The rules in `CHECKED_BY_TYPESCRIPT` that also report valid TypeScript, such as overloads and global types. */
export const MISREADS_TYPESCRIPT: readonly string[] = ["no-dupe-class-members", "no-redeclare", "no-undef"];

/** Core rules that report valid TypeScript, and for which typescript-eslint has an extension rule that does not. */
export const NEED_TYPESCRIPT_VERSION: readonly string[] = [
  "no-dupe-class-members",
  "no-empty-function",
  "no-redeclare",
  "no-shadow",
  "no-unused-vars",
  "no-use-before-define",
  "no-useless-constructor",
];

/** Rules of the type `suggestion` that nevertheless report pitfalls or leftover debugging code. */
const PREVENT_BUGS = ["no-alert", "no-var"];

/** Returns the rule's usual id, and the id of the core rule that it may be a version of. */
function idsOf(rule: RuleName): string[] {
  return sourceOf(rule)?.sharesCoreOptions ? [usualIdOf(rule), rule.name] : [usualIdOf(rule)];
}

/** A lower rank is more valuable. All rules that are not known to catch bugs share the last rank. */
export function recommendationRankOf(id: string): number {
  const ids = idsOf(nameOf(id));
  const rank = CATCHES_BUGS.findIndex((known) => ids.includes(known));
  return rank === -1 ? CATCHES_BUGS.length : rank;
}

export function catchesBugs(id: string): boolean {
  return recommendationRankOf(id) < CATCHES_BUGS.length;
}

export function isMatterOfTaste(rule: RuleName & { recommended: boolean }): boolean {
  if (ONLY_RECOMMENDED.includes(rule.plugin ?? "")) return !rule.recommended;
  return idsOf(rule).some((id) => {
    const { plugin, name } = nameOf(id);
    const prefix = plugin ?? "eslint";
    return Object.hasOwn(MATTERS_OF_TASTE, prefix) && MATTERS_OF_TASTE[prefix]?.includes(name);
  });
}

export function isCheckedByTypeScript(rule: RuleName): boolean {
  return idsOf(rule).some((id) => CHECKED_BY_TYPESCRIPT.includes(id));
}

export function misreadsTypeScript(id: string): boolean {
  return MISREADS_TYPESCRIPT.includes(id);
}

/** Returns the extension rule that should replace a core rule in TypeScript files, if one is needed. */
export function typeScriptVersionOf(id: string): string | undefined {
  return NEED_TYPESCRIPT_VERSION.includes(id) ? `@typescript-eslint/${id}` : undefined;
}

/** Whether a violation of the rule is more likely a bug than a deliberate choice. */
export function guardsAgainstBugs(rule: RuleName & { id: string; type: string | null; recommended: boolean }): boolean {
  return catchesBugs(rule.id) || PREVENT_BUGS.includes(rule.id) || (rule.type === "problem" && !isMatterOfTaste(rule));
}

/** For rules that prefer the newer of two syntaxes by default, the option value that bans the newer syntax instead. */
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
