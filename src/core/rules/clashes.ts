import type { Conventions, PathConventions, ResolvedConfig, Scope } from "../config/index.js";
import type { Rule } from "../eslint/index.js";
import {
  extendsCoreNamesake,
  fileExtensionOf,
  isStyleRule,
  isTemplateOnly,
  PRETTIER_RULE,
  readPrettierRule,
  styleOf,
  type Style,
} from "../knowledge/index.js";
import { cached, groupBy, isOn, once, unique } from "../util/index.js";
import { disagree, stylesOfEditorconfig, stylesOfPrettier } from "./preferences.js";
import { replacementsIn } from "./successors.js";

/** What a rule is at odds with. */
export type Clash =
  | { kind: "extension"; other: string }
  | {
      kind: "preference";
      other: string;
      isRule: boolean;
      mine: Style;
      theirs: Style;
      /** The part of the scope where another tool wants this. */
      part?: PathConventions;
    };

/** Whether `extension` does the work of the core rule `base`. */
function extendsCoreRule(extension: Rule, base: Rule, config: ResolvedConfig): boolean {
  if (base.plugin !== null || extension.plugin === null) return false;
  // A plugin may have handed its rule back to ESLint.
  if (extension.deprecated && extension.replacements.some(({ id }) => id === base.id)) return false;
  const declared = extension.meta.docs?.extendsBaseRule;
  if (declared) return base.id === (declared === true ? extension.name : declared);
  if (extendsCoreNamesake(extension) && extension.name === base.id) return true;
  return base.deprecated && replacementsIn(base, config).some(({ id }) => id === extension.id);
}

/** Whether some options or scope could put two rules at odds. */
export function mayClash(a: Rule, b: Rule, config: ResolvedConfig): boolean {
  return (isStyleRule(a) && isStyleRule(b)) || extendsCoreRule(a, b, config) || extendsCoreRule(b, a, config);
}

const STYLE = Symbol("style");
const enabledRules = new WeakMap<ResolvedConfig, Rule[]>();
const enabledByName = new WeakMap<ResolvedConfig, Map<unknown, { at: number }[]>>();
const rivalIds = new WeakMap<ResolvedConfig, Map<Rule, string[]>>();

/** The rules that are on in some scope. */
export function enabledIn(config: ResolvedConfig): Rule[] {
  return cached(enabledRules, config, () =>
    config.configured
      .filter((id) => config.settingsOf(id).some(({ value }) => isOn(value)))
      .flatMap((id) => config.rules.get(id) ?? []),
  );
}

/** The rules that are on, and could disagree with Prettier or `.editorconfig`. */
export function rulesAskingForStyle(config: ResolvedConfig): string[] {
  const asksForStyle = (rule: Rule): boolean =>
    config.stacksOf(rule.id).some(({ value }) => isOn(value) && styleOf(rule, value.options) !== undefined);
  return enabledIn(config)
    .filter((rule) => isStyleRule(rule) && asksForStyle(rule))
    .map(({ id }) => id);
}

/** The names under which a rule may meet a rival. Two rules that share none do not clash. */
function meetingNames(rule: Rule, config: ResolvedConfig): unknown[] {
  const style = isStyleRule(rule) ? [STYLE] : [];
  if (rule.plugin !== null) return [...style, rule.id, rule.name, rule.meta.docs?.extendsBaseRule ?? rule.name];
  return [...style, rule.id, ...(rule.deprecated ? replacementsIn(rule, config).map(({ id }) => id) : [])];
}

/** The rules that are on, and that some options or scope could put at odds with this one. */
export function rivalsOf(rule: Rule, config: ResolvedConfig): string[] {
  const enabled = enabledIn(config);
  const byName = cached(enabledByName, config, () =>
    groupBy(
      enabled.flatMap((each, at) => meetingNames(each, config).map((name) => ({ name, at }))),
      ({ name }) => name,
    ),
  );
  const known = cached(rivalIds, config, () => new Map());
  return cached(known, rule, () =>
    unique(meetingNames(rule, config).flatMap((name) => byName.get(name)?.map(({ at }) => at) ?? []))
      .sort((a, b) => a - b)
      .flatMap((at) => enabled[at] ?? [])
      .filter((other) => mayClash(rule, other, config))
      .map(({ id }) => id),
  );
}

/** What a rule would clash with in one scope. */
export class ScopeRules {
  /** Markdown and the like are not linted themselves, and the lines of a code block follow no file's conventions. */
  readonly #parts: PathConventions[];

  constructor(
    private readonly config: ResolvedConfig,
    private readonly scope: Scope,
    private readonly conventions: Conventions,
  ) {
    this.#parts = (scope.language === undefined ? conventions(scope) : []).filter(
      ({ sample }) => !sample.speculative && !/\.(?:mdx?|json[c5]?|ya?ml|html)(?:\/|$)/u.test(sample.path),
    );
  }

  /** Whether Prettier formats some of this scope's files. */
  get hasPrettier(): boolean {
    return this.#prettierRule !== undefined || this.conventions(this.scope).some(({ prettier }) => prettier?.file);
  }

  /** The parts of the scope whose layout a rule has a say in. */
  partsFor(rule: Rule): PathConventions[] {
    const extension = fileExtensionOf(rule);
    return extension ? this.#parts.filter(({ sample }) => sample.path.endsWith(extension)) : this.#parts;
  }

  /** The rule with its options, if it is on here. */
  active(id: string): { rule: Rule; options: readonly unknown[] } | undefined {
    const value = this.config.valueIn(this.scope, id);
    const rule = isOn(value) ? this.scope.rule(id) : undefined;
    return rule && value && { rule, options: value.options };
  }

  get #prettierRule(): readonly unknown[] | undefined {
    return this.active(PRETTIER_RULE)?.options;
  }

  #stylesOfPrettier({ prettier }: PathConventions): { other: string; style: Style }[] {
    if (!prettier || (prettier.file === undefined && !this.#prettierRule)) return [];
    const inRule = readPrettierRule(this.#prettierRule ?? []);
    const inFiles = inRule.readsFiles ? prettier : undefined;
    const options = { ...inFiles?.options, ...inRule.options };
    return stylesOfPrettier(options).map((style) => ({ other: inFiles?.file ?? PRETTIER_RULE, style }));
  }

  readonly #outsideStyles = once(() =>
    this.#parts.flatMap((part) => [
      ...stylesOfEditorconfig(part.editorconfig).map((found) => ({ ...found, part, wraps: false })),
      ...this.#stylesOfPrettier(part).map((found) => ({ ...found, part, wraps: true })),
    ]),
  );

  #styleOf(rule: Rule, options: readonly unknown[]): Style | undefined {
    return isStyleRule(rule) && this.partsFor(rule).length > 0 ? styleOf(rule, options) : undefined;
  }

  /** The clashes between two rules, whether or not they are on. */
  between(rule: Rule, options: readonly unknown[], other: Rule, otherOptions: readonly unknown[]): Clash[] {
    if (other.id === rule.id) return [];
    if (extendsCoreRule(other, rule, this.config) || extendsCoreRule(rule, other, this.config))
      return [{ kind: "extension", other: other.id }];
    const mine = this.#styleOf(rule, options);
    const theirs = mine && this.#styleOf(other, otherOptions);
    // A template may be indented otherwise than the script beside it.
    const isTemplate = isTemplateOnly(rule) || isTemplateOnly(other);
    return theirs && !isTemplate && disagree(mine, theirs)
      ? [{ kind: "preference", other: other.id, isRule: true, mine, theirs }]
      : [];
  }

  clashesOf(rule: Rule, options: readonly unknown[]): Clash[] {
    const mine = this.#styleOf(rule, options);
    const rivals = rivalsOf(rule, this.config).flatMap((id) => this.active(id) ?? []);
    const clashes = rivals.flatMap((other) => this.between(rule, options, other.rule, other.options));
    for (const { other, style: theirs, part, wraps } of mine ? this.#outsideStyles() : []) {
      // Prettier only aims at its width, so a higher hard limit beside it is good practice.
      const isRoomier =
        wraps && theirs.preference === "line length" && parseInt(mine?.wants ?? "") > parseInt(theirs.wants);
      if (mine && disagree(mine, theirs) && !isRoomier && this.partsFor(rule).includes(part))
        clashes.push({ kind: "preference", other, isRule: false, mine, theirs, part });
    }
    return clashes;
  }
}
