import { ScopeRules } from "../audit/index.js";
import type { Conventions, ResolvedConfig, Scope } from "../config/index.js";
import type { Rule } from "../eslint/index.js";
import { cached } from "../shared/index.js";

/** Rules of eslint-plugin-react and eslint-plugin-unicorn that are about layout, and do not say so. */
const UNDECLARED_LAYOUT =
  /(?:^|\/)jsx-(?:[\w-]*(?:spacing|spaces|location|newline|new-line|per-line)|indent[\w-]*|space-before-closing|wrap-multilines)$|^unicorn\/(?:template-indent|no-nested-ternary|number-literal-case)$/u;

function isLayout(rule: Rule): boolean {
  return (
    rule.type === "layout" ||
    rule.meta("fixable") === "whitespace" ||
    rule.id.startsWith("@stylistic/") ||
    UNDECLARED_LAYOUT.test(rule.id)
  );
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
