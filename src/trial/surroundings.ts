import { ScopeRules } from "../audit/index.js";
import type { Conventions, ResolvedConfig, Scope } from "../config/index.js";
import type { Rule } from "../eslint/index.js";
import { areOpposites, hasOpposite, isLayoutRule } from "../knowledge/index.js";
import { cached } from "../shared/index.js";

export function isLayout(rule: Rule): boolean {
  return rule.type === "layout" || rule.meta.fixable === "whitespace" || isLayoutRule(rule.id);
}

/** What the rules that are on, and the project's other tools, leave room for. */
export class Surroundings {
  readonly #scopes = new Map<Scope, ScopeRules>();

  constructor(
    private readonly config: ResolvedConfig,
    private readonly conventions: Conventions,
  ) {}

  of(scope: Scope): ScopeRules {
    return cached(this.#scopes, scope, () => new ScopeRules(this.config, scope, this.conventions));
  }

  /** Prettier owns the layout wherever it runs. */
  isLeftToPrettier(rule: Rule, scope: Scope): boolean {
    return isLayout(rule) && this.of(scope).hasPrettier;
  }

  /** The id of a rule that is on, and reports what this one asks for. */
  oppositeOf(rule: Rule, scope: Scope): string | undefined {
    if (!hasOpposite(rule)) return undefined;
    return this.config.configured.find((id) => {
      const other = this.of(scope).active(id);
      return other !== undefined && areOpposites(rule, other.rule);
    });
  }

  clashes(rule: Rule, options: readonly unknown[], scope: Scope): boolean {
    if (this.oppositeOf(rule, scope) !== undefined) return true;
    return this.isLeftToPrettier(rule, scope) || this.of(scope).clashesOf(rule, options).length > 0;
  }
}
