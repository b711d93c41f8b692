import type { RuleContext, RuleDefinition } from "../eslint/index.js";

/** A rule that accepts any options and reports nothing. */
export const NOOP_RULE: RuleDefinition = { meta: { schema: false }, create: () => ({}) };

/**
 * Creates a stand-in for `definition`. It has no schema and no default options, so `create` is free to choose the
 * options. It has no `languages` either, so ESLint runs it on any file.
 */
export function wrapRule(definition: RuleDefinition | undefined, create: RuleDefinition["create"]): RuleDefinition {
  return {
    meta: { ...definition?.meta, schema: false, defaultOptions: undefined, languages: undefined },
    create,
  };
}

/**
 * Copies a rule context with some changes. In ESLint's contexts, `id`, `options` and `report` are own properties and
 * the rest is inherited. The copy keeps that shape, because a rule may pass `{ ...context }` to another rule.
 */
export function contextWith(context: RuleContext, changes: Partial<RuleContext>): RuleContext {
  return Object.assign(Object.create(Object.getPrototypeOf(context) as object) as object, context, changes);
}
