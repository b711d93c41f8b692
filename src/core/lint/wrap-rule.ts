import type { RuleContext, RuleDefinition } from "../eslint/index.js";

/** A rule to give ESLint in place of `definition`. It has no schema and no defaults, so `create` chooses the options. */
export function wrapRule(definition: RuleDefinition | undefined, create: RuleDefinition["create"]): RuleDefinition {
  return {
    meta: { ...definition?.meta, schema: false, defaultOptions: undefined, languages: undefined },
    create,
  };
}

/**
 * ESLint's contexts own `id`, `options` and `report`, and inherit the rest. So does this one, since a rule may hand
 * `{ ...context }` to another.
 */
export function contextWith(context: RuleContext, changes: Partial<RuleContext>): RuleContext {
  return Object.assign(Object.create(Object.getPrototypeOf(context) as object) as object, context, changes);
}
