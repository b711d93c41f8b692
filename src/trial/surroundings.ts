import { ScopeRules } from "../audit/index.js";
import type { Conventions, ResolvedConfig, Scope } from "../config/index.js";
import type { Rule } from "../eslint/index.js";
import { isLayoutRule } from "../knowledge/index.js";
import { cached } from "../shared/index.js";

function isLayout(rule: Rule): boolean {
  return rule.type === "layout" || rule.meta("fixable") === "whitespace" || isLayoutRule(rule.id);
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

  clashes(rule: Rule, options: readonly unknown[], scope: Scope): boolean {
    return this.isLeftToPrettier(rule, scope) || this.of(scope).clashesOf(rule, options).length > 0;
  }
}
