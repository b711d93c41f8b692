import { optionsSchema, overDefaults, type Installation, type Rule } from "../eslint/index.js";
import { dig, isList, isRecord, toArray } from "../shared/index.js";

/** Defaults that older rules keep in their code, where neither the metadata nor the schema shows them. */
export const UNDECLARED_DEFAULTS: ReadonlyMap<string, unknown[]> = new Map(
  Object.entries<unknown[]>({
    "array-bracket-spacing": ["never"],
    "arrow-body-style": ["as-needed"],
    "arrow-parens": ["always"],
    "block-spacing": ["always"],
    "brace-style": ["1tbs"],
    camelcase: [{ properties: "always" }],
    "comma-dangle": ["never"],
    "comma-style": ["last"],
    complexity: [20],
    "computed-property-spacing": ["never"],
    curly: ["all"],
    "dot-location": ["object"],
    "eol-last": ["always"],
    eqeqeq: ["always"],
    "func-call-spacing": ["never"],
    "func-names": ["always"],
    "func-style": ["expression"],
    "function-paren-newline": ["multiline"],
    "implicit-arrow-linebreak": ["beside"],
    indent: [4],
    "init-declarations": ["always"],
    "jsx-quotes": ["prefer-double"],
    "linebreak-style": ["unix"],
    "lines-between-class-members": ["always"],
    "max-classes-per-file": [1],
    "max-depth": [4],
    "max-len": [{ code: 80, tabWidth: 4 }],
    "max-lines-per-function": [50],
    "max-lines": [300],
    "max-nested-callbacks": [10],
    "max-params": [3],
    "max-statements": [10],
    "multiline-ternary": ["always"],
    "new-parens": ["always"],
    "no-cond-assign": ["except-parens"],
    "no-extra-parens": ["all"],
    "no-inner-declarations": ["functions"],
    "no-multiple-empty-lines": [{ max: 2 }],
    "no-return-assign": ["except-parens"],
    "no-unused-vars": [{ vars: "all", args: "after-used", ignoreRestSiblings: false }],
    "no-use-before-define": [{ functions: true, classes: true, variables: true }],
    "object-curly-spacing": ["never"],
    "object-shorthand": ["always"],
    "one-var": ["always"],
    "operator-assignment": ["always"],
    "padded-blocks": ["always"],
    "quote-props": ["always"],
    quotes: ["double"],
    radix: ["always"],
    "rest-spread-spacing": ["never"],
    semi: ["always"],
    "semi-style": ["last"],
    "sort-keys": ["asc"],
    "space-before-blocks": ["always"],
    "space-before-function-paren": ["always"],
    "space-in-parens": ["never"],
    "spaced-comment": ["always"],
    strict: ["safe"],
    "template-curly-spacing": ["never"],
    "template-tag-spacing": ["never"],
    "unicode-bom": ["never"],
    "wrap-iife": ["outside"],
    yoda: ["never"],
  }),
);

/** Core rules, and the plugins that took them over with the same options. */
export function isCoreOrHeir({ plugin }: Rule): boolean {
  return plugin === null || /^(?:@stylistic(?:\/\w+)?|style|@typescript-eslint)$/u.test(plugin);
}

/** The forms that a schema allows, with `$ref`, `anyOf`, `oneOf` and `allOf` spelt out. */
export function branchesOf(schema: unknown, root: unknown, depth = 0): Record<string, unknown>[] {
  if (!isRecord(schema) || depth > 8) return [];
  if (typeof schema.$ref === "string") {
    const keys = schema.$ref.split("/").slice(1);
    // A rule that lists its options writes references from its first option.
    return branchesOf(dig(root, ...keys) ?? dig(root, "items", 0, ...keys), root, depth + 1);
  }
  const alternatives = ["anyOf", "oneOf", "allOf"].flatMap((key) => toArray(schema[key]));
  return [schema, ...alternatives.flatMap((alternative) => branchesOf(alternative, root, depth + 1))];
}

/** For each position in the options array, the schemas that can stand there. */
export function positionsOf(root: unknown): unknown[][] {
  const tuples = branchesOf(root, root)
    .map(({ items }) => items)
    .filter(isList);
  return Array.from({ length: Math.max(0, ...tuples.map(({ length }) => length)) }, (_, at) =>
    tuples.flatMap((items) => items.slice(at, at + 1)),
  );
}

function defaultOf(schemas: readonly unknown[], root: unknown, depth = 0): unknown {
  const branches = schemas.flatMap((schema) => branchesOf(schema, root));
  const declared = branches.find((branch) => branch.default !== undefined);
  if (declared || depth > 3) return declared?.default;
  const members = branches
    .flatMap(({ properties }) => Object.entries(isRecord(properties) ? properties : {}))
    .map(([key, schema]) => [key, defaultOf([schema], root, depth + 1)] as const)
    .filter(([, value]) => value !== undefined);
  return members.length > 0 ? Object.fromEntries(members) : undefined;
}

/** The options that a rule has when none are given, as far as they can be known. A gap is `undefined`. */
export function defaultsOf(rule: Rule, eslint: Installation): unknown[] {
  const schema = optionsSchema(rule, eslint);
  // typescript-eslint keeps its defaults beside `meta`.
  const declared = rule.meta("defaultOptions") ?? dig(rule.definition, "defaultOptions");
  const sources = [
    positionsOf(schema).map((schemas) => defaultOf(schemas, schema)),
    (isCoreOrHeir(rule) && UNDECLARED_DEFAULTS.get(rule.name)) || [],
    isList(declared) ? declared : [],
  ];
  const defaults = sources.reduce(overDefaults);
  return defaults.slice(0, defaults.findLastIndex((value) => value !== undefined) + 1);
}

/** Options in a form that is the same whether defaults are left out or written out. */
export function withDefaults(options: readonly unknown[], defaults: readonly unknown[]): unknown[] {
  const filled = overDefaults(defaults, options);
  const isEmpty = (value: unknown): boolean =>
    value === undefined || value === null || (isRecord(value) && Object.keys(value).length === 0);
  return filled.slice(0, filled.findLastIndex((value) => !isEmpty(value)) + 1);
}
