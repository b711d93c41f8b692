import type { Scope } from "../config/index.js";

/** Identifies a scope across threads, by the index of its config and the scope's key. */
export type ScopeId = `${number}:${string}`;

export function scopeIdOf(config: number, { key }: Pick<Scope, "key">): ScopeId {
  return `${config}:${key}`;
}

/** One rule on trial. All of its variants run side by side, in the same traversal of a file. */
export interface RuleTrial {
  id: number;
  rule: string;
  /** The scopes in which the rule runs. */
  scopeIds: ReadonlySet<ScopeId>;
  variants: Variant[];
  /** Whether to compute each violation's fix, which takes time. Without it, every violation counts as unfixable. */
  asksFixes: boolean;
}

/** One set of options to try for a rule. */
export interface Variant {
  id: number;
  /** The options as the rule receives them, with defaults filled in. */
  options: unknown[];
}
