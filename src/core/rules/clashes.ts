// Finds what an enabled rule conflicts with: the plugin rule that extends it or the core rule that it extends, or a
// rule, Prettier or `.editorconfig` that asks for another style.
import type { Conventions, PathConventions, ResolvedConfig, Scope } from "../config/index.js";
import type { Rule } from "../eslint/index.js";
import {
  extendsCoreNamesake,
  fileExtensionOf,
  isStyleRule,
  isTemplateOnly,
  PRETTIER_RULE,
  readPrettierRule,
  requiredStyleOf,
  type RequiredStyle,
} from "../knowledge/index.js";
import { cached, groupBy, isOn, once, unique } from "../util/index.js";
import { disagree, stylesOfEditorconfig, stylesOfPrettier } from "./preferences.js";
import { replacementsIn } from "./successors.js";

/** One conflict of a rule. `other` is the id of the other rule, or the path of another tool's config file. */
export type Clash =
  | { kind: "extension"; other: string }
  | {
      kind: "preference";
      other: string;
      /** Whether the other style comes from a style rule, and not from Prettier or `.editorconfig`. */
      isRule: boolean;
      ruleStyle: RequiredStyle;
      otherStyle: RequiredStyle;
      /** The part of the scope where Prettier or `.editorconfig` asks for the other style. */
      part?: PathConventions;
    };

/** Whether `extension` does the work of the core rule `base`. */
function extendsCoreRule(extension: Rule, base: Rule, config: ResolvedConfig): boolean {
  if (base.plugin !== null || extension.plugin === null) return false;
  // A plugin may have deprecated its rule in favour of the core rule.
  if (extension.deprecated && extension.replacements.some(({ id }) => id === base.id)) return false;
  const declared = extension.meta.docs?.extendsBaseRule;
  if (declared) return base.id === (declared === true ? extension.name : declared);
  if (extendsCoreNamesake(extension) && extension.name === base.id) return true;
  return base.deprecated && replacementsIn(base, config).some(({ id }) => id === extension.id);
}

/** Whether two rules could conflict, given the right options and scope. */
export function mayClash(a: Rule, b: Rule, config: ResolvedConfig): boolean {
  return (isStyleRule(a) && isStyleRule(b)) || extendsCoreRule(a, b, config) || extendsCoreRule(b, a, config);
}

const ANY_STYLE_RULE = Symbol("style");
const enabledRules = new WeakMap<ResolvedConfig, Rule[]>();
const enabledByKey = new WeakMap<ResolvedConfig, Map<unknown, { index: number }[]>>();
const rivalIds = new WeakMap<ResolvedConfig, Map<Rule, string[]>>();

/** The rules that are on in some scope. */
export function enabledRulesIn(config: ResolvedConfig): Rule[] {
  return cached(enabledRules, config, () =>
    config.configured
      .filter((id) => config.settingsOf(id).some(({ value }) => isOn(value)))
      .flatMap((id) => config.rules.get(id) ?? []),
  );
}

/** The ids of the enabled rules that could disagree with Prettier or `.editorconfig`. */
export function rulesAskingForStyle(config: ResolvedConfig): string[] {
  const asksForStyle = (rule: Rule): boolean =>
    config.stacksOf(rule.id).some(({ value }) => isOn(value) && requiredStyleOf(rule, value.options) !== undefined);
  return enabledRulesIn(config)
    .filter((rule) => isStyleRule(rule) && asksForStyle(rule))
    .map(({ id }) => id);
}

/** Two rules can conflict only if they share one of these keys. An index by key saves comparing every pair of rules. */
function conflictKeys(rule: Rule, config: ResolvedConfig): unknown[] {
  const style = isStyleRule(rule) ? [ANY_STYLE_RULE] : [];
  if (rule.plugin !== null) return [...style, rule.id, rule.name, rule.meta.docs?.extendsBaseRule ?? rule.name];
  return [...style, rule.id, ...(rule.deprecated ? replacementsIn(rule, config).map(({ id }) => id) : [])];
}

/** The ids of the enabled rules that could conflict with `rule`, given the right options and scope. */
export function possibleClashesOf(rule: Rule, config: ResolvedConfig): string[] {
  const enabled = enabledRulesIn(config);
  const byKey = cached(enabledByKey, config, () => {
    const entries = enabled.flatMap((other, index) => conflictKeys(other, config).map((key) => ({ key, index })));
    return groupBy(entries, ({ key }) => key);
  });
  const idsByRule = cached(rivalIds, config, () => new Map());
  return cached(idsByRule, rule, () => {
    const entries = conflictKeys(rule, config).flatMap((key) => byKey.get(key) ?? []);
    return unique(entries.map(({ index }) => index))
      .sort((a, b) => a - b)
      .flatMap((index) => enabled[index] ?? [])
      .filter((other) => mayClash(rule, other, config))
      .map(({ id }) => id);
  });
}

/** A Markdown, JSON, YAML or HTML file, or a code block that a processor takes from one. */
const NON_SCRIPT_PATH = /\.(?:mdx?|json[c5]?|ya?ml|html)(?:\/|$)/u;

/** Finds the conflicts that a rule would have in one scope. */
export class ScopeRules {
  /**
   * The parts of the scope that style rules apply to. They do not lint Markdown and similar files themselves, and the
   * code blocks in those files follow no file's conventions.
   */
  readonly #parts: PathConventions[];

  constructor(
    private readonly config: ResolvedConfig,
    private readonly scope: Scope,
    private readonly conventions: Conventions,
  ) {
    this.#parts = (scope.language === undefined ? conventions(scope) : []).filter(
      ({ sample }) => !sample.speculative && !NON_SCRIPT_PATH.test(sample.path),
    );
  }

  /** Whether Prettier formats some of this scope's files. */
  get hasPrettier(): boolean {
    return (
      this.#prettierRuleOptions !== undefined || this.conventions(this.scope).some(({ prettier }) => prettier?.file)
    );
  }

  /** The parts of the scope whose formatting a rule checks. Some rules check only files with one extension. */
  partsFor(rule: Rule): PathConventions[] {
    const extension = fileExtensionOf(rule);
    return extension ? this.#parts.filter(({ sample }) => sample.path.endsWith(extension)) : this.#parts;
  }

  /** The rule with its options, if the rule is on in this scope. */
  enabledRule(id: string): { rule: Rule; options: readonly unknown[] } | undefined {
    const value = this.config.valueIn(this.scope, id);
    const rule = isOn(value) ? this.scope.rule(id) : undefined;
    return rule && value && { rule, options: value.options };
  }

  get #prettierRuleOptions(): readonly unknown[] | undefined {
    return this.enabledRule(PRETTIER_RULE)?.options;
  }

  #stylesOfPrettier({ prettier }: PathConventions): { other: string; style: RequiredStyle }[] {
    if (!prettier || (prettier.file === undefined && !this.#prettierRuleOptions)) return [];
    const inRule = readPrettierRule(this.#prettierRuleOptions ?? []);
    const inFiles = inRule.readsFiles ? prettier : undefined;
    const options = { ...inFiles?.options, ...inRule.options };
    return stylesOfPrettier(options).map((style) => ({ other: inFiles?.file ?? PRETTIER_RULE, style }));
  }

  readonly #stylesOfOtherTools = once(() =>
    this.#parts.flatMap((part) => [
      ...stylesOfEditorconfig(part.editorconfig).map((request) => ({ ...request, part, isPrettier: false })),
      ...this.#stylesOfPrettier(part).map((request) => ({ ...request, part, isPrettier: true })),
    ]),
  );

  #styleOf(rule: Rule, options: readonly unknown[]): RequiredStyle | undefined {
    return isStyleRule(rule) && this.partsFor(rule).length > 0 ? requiredStyleOf(rule, options) : undefined;
  }

  /** The conflicts between two rules with the given options, whether or not the rules are on. */
  clashesBetween(rule: Rule, options: readonly unknown[], other: Rule, otherOptions: readonly unknown[]): Clash[] {
    if (other.id === rule.id) return [];
    if (extendsCoreRule(other, rule, this.config) || extendsCoreRule(rule, other, this.config))
      return [{ kind: "extension", other: other.id }];
    const style = this.#styleOf(rule, options);
    const rivalStyle = style && this.#styleOf(other, otherOptions);
    // A template may be indented differently from the script in the same file.
    const isTemplate = isTemplateOnly(rule) || isTemplateOnly(other);
    if (!rivalStyle || isTemplate || !disagree(style, rivalStyle)) return [];
    return [{ kind: "preference", other: other.id, isRule: true, ruleStyle: style, otherStyle: rivalStyle }];
  }

  /** The conflicts of a rule with the enabled rules, with Prettier and with `.editorconfig`. */
  clashesOf(rule: Rule, options: readonly unknown[]): Clash[] {
    const style = this.#styleOf(rule, options);
    const rivals = possibleClashesOf(rule, this.config).flatMap((id) => this.enabledRule(id) ?? []);
    const clashes = rivals.flatMap((other) => this.clashesBetween(rule, options, other.rule, other.options));
    if (!style) return clashes;

    for (const { other, style: toolStyle, part, isPrettier } of this.#stylesOfOtherTools()) {
      // Prettier's `printWidth` is a target and not a limit, so a higher hard limit beside it is good practice.
      const isAbovePrintWidth =
        isPrettier && toolStyle.preference === "line length" && parseInt(style.wants) > parseInt(toolStyle.wants);
      if (disagree(style, toolStyle) && !isAbovePrintWidth && this.partsFor(rule).includes(part))
        clashes.push({ kind: "preference", other, isRule: false, ruleStyle: style, otherStyle: toolStyle, part });
    }
    return clashes;
  }
}
