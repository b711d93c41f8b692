import type { Conventions, ResolvedConfig, Scope } from "../config/index.js";
import type { Rule } from "../eslint/index.js";
import { areOpposites, hasOpposite, isLayoutRule } from "../knowledge/index.js";
import { findOxlint, isHandedOver, oxlintOrNote, type Oxlint } from "../oxlint/index.js";
import { ScopeRules } from "../rules/index.js";
import { cached, once, uniqueBy, type Context } from "../util/index.js";

export function isLayout(rule: Rule): boolean {
  return rule.type === "layout" || rule.meta.fixable === "whitespace" || isLayoutRule(rule.id);
}

/** Tells whether a rule would conflict with, or repeat, a config's enabled rules, Prettier or oxlint. */
export class Surroundings {
  readonly #scopes = new Map<Scope, ScopeRules>();
  /** The project's oxlint if the project runs it, and one file from each group of files that oxlint treats alike. */
  readonly #oxlint: () => { oxlint: Oxlint; files: string[] } | undefined;

  constructor(
    private readonly config: ResolvedConfig,
    private readonly conventions: Conventions,
    /** The files that the config governs. */
    files: readonly string[],
    context: Context,
  ) {
    this.#oxlint = once(() =>
      oxlintOrNote(() => {
        const oxlint = findOxlint(config.opened.source.directory, context);
        if (!oxlint?.isRun) return undefined;
        const representatives = uniqueBy(files, (file) => oxlint.fileGroupKey(file));
        return { oxlint, files: representatives.filter((file) => oxlint.lints(file)) };
      }, context),
    );
  }

  /** Whether a layer of eslint-plugin-oxlint sets the rule, or oxlint runs the rule on some of the files. */
  isLeftToOxlint({ id }: Rule): boolean {
    const { oxlint, files = [] } = this.#oxlint() ?? {};
    return isHandedOver(id, this.config) || files.some((file) => oxlint?.ruleStatus(id, file).why === "runs");
  }

  scopeRules(scope: Scope): ScopeRules {
    return cached(this.#scopes, scope, () => new ScopeRules(this.config, scope, this.conventions));
  }

  /** Layout is Prettier's job wherever Prettier runs. */
  isLeftToPrettier(rule: Rule, scope: Scope): boolean {
    return isLayout(rule) && this.scopeRules(scope).hasPrettier;
  }

  /** Returns the id of an enabled rule that reports exactly the code that `rule` asks for. */
  oppositeOf(rule: Rule, scope: Scope): string | undefined {
    if (!hasOpposite(rule)) return undefined;
    return this.config.configured.find((id) => {
      const other = this.scopeRules(scope).enabledRule(id);
      return other !== undefined && areOpposites(rule, other.rule);
    });
  }

  /** Whether enabling the rule with these options would conflict with another rule or with Prettier. */
  clashes(rule: Rule, options: readonly unknown[], scope: Scope): boolean {
    if (this.oppositeOf(rule, scope) !== undefined) return true;
    return this.isLeftToPrettier(rule, scope) || this.scopeRules(scope).clashesOf(rule, options).length > 0;
  }
}
