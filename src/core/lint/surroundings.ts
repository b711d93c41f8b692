import type { Conventions, ResolvedConfig, Scope } from "../config/index.js";
import type { Rule } from "../eslint/index.js";
import { areOpposites, hasOpposite, isLayoutRule } from "../knowledge/index.js";
import { findOxlint, isHandedOver, oxlintOrNote, type Oxlint } from "../oxlint/index.js";
import { ScopeRules } from "../rules/index.js";
import { cached, once, uniqueBy, type Context } from "../util/index.js";

export function isLayout(rule: Rule): boolean {
  return rule.type === "layout" || rule.meta.fixable === "whitespace" || isLayoutRule(rule.id);
}

/** What the rules that are on, and the project's other tools, leave room for. */
export class Surroundings {
  readonly #scopes = new Map<Scope, ScopeRules>();
  /** With one file of each kind that it lints. */
  readonly #oxlint: () => { oxlint: Oxlint; files: string[] } | undefined;

  constructor(
    private readonly config: ResolvedConfig,
    private readonly conventions: Conventions,
    /** The config's own. */
    files: readonly string[],
    context: Context,
  ) {
    this.#oxlint = once(() =>
      oxlintOrNote(() => {
        const oxlint = findOxlint(config.opened.source.directory, context);
        return oxlint?.isRun
          ? { oxlint, files: uniqueBy(files, (file) => oxlint.kindOf(file)).filter((file) => oxlint.lints(file)) }
          : undefined;
      }, context),
    );
  }

  /** It is handed over, or oxlint runs it on some of the files. */
  isLeftToOxlint({ id }: Rule): boolean {
    const { oxlint, files = [] } = this.#oxlint() ?? {};
    return isHandedOver(id, this.config) || files.some((file) => oxlint?.handling(id, file).why === "runs");
  }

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
