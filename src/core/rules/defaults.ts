import { optionsSchema, overDefaults, type Installation, type Rule } from "../eslint/index.js";
import { defaultsInVersion, undeclaredDefaultsOf } from "../knowledge/index.js";
import { dig, isList, isRecord, toArray } from "../util/index.js";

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
  const declared = rule.meta.defaultOptions ?? rule.definition?.defaultOptions;
  const sources = [
    positionsOf(schema).map((schemas) => defaultOf(schemas, schema)),
    [...undeclaredDefaultsOf(rule)],
    defaultsInVersion(rule, rule.plugin === null ? eslint.version : rule.home?.meta?.version),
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
