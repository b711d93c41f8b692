import type { Conventions, ResolvedConfig, Scope } from "../../config/index.js";
import type { Rule } from "../../eslint/index.js";
import { isOn, isRecord, once, uniqueBy } from "../../shared/index.js";
import { isCoreOrHeir } from "../defaults.js";
import { replacementsIn } from "./deprecated.js";
import { disagree, mayHaveWish, wishesOfEditorconfig, wishesOfPrettier, wishOf, type Wish } from "./preferences.js";

/** What a rule is at odds with. */
export type Clash =
  | { kind: "extension"; other: string }
  | { kind: "preference"; other: string; isRule: boolean; mine: Wish; theirs: Wish };

/** Whether `extension` does the work of the core rule `base`. Vue's namesakes do not: they cover only templates. */
function standsInFor(extension: Rule, base: Rule, config: ResolvedConfig): boolean {
  if (base.plugin !== null || extension.plugin === null) return false;
  // A plugin may have handed its rule back to ESLint.
  if (extension.deprecated && extension.replacements.some(({ id }) => id === base.id)) return false;
  const declared = extension.meta("docs", "extendsBaseRule");
  if (declared) return base.id === (declared === true ? extension.name : declared);
  const isHeir =
    (isCoreOrHeir(extension) && extension.plugin !== "@typescript-eslint") ||
    ["@babel", "babel", "unused-imports"].includes(extension.plugin);
  if (isHeir && extension.name === base.id) return true;
  return base.deprecated && replacementsIn(base, config).some(({ id }) => id === extension.id);
}

/** A quick test that rules out most pairs. */
export function mayClash(a: Rule, b: Rule): boolean {
  return (a.plugin === null) !== (b.plugin === null) || (mayHaveWish(a.id) && mayHaveWish(b.id));
}

/** The rules that are on in one scope, and what another rule would clash with there. */
export class ScopeRules {
  readonly active = new Map<Rule, readonly unknown[]>();
  /** Markdown and the like are not linted themselves, and the lines of a code block follow no file's conventions. */
  readonly #paths: string[];

  constructor(
    private readonly config: ResolvedConfig,
    private readonly scope: Scope,
    private readonly conventions: Conventions,
  ) {
    for (const id of config.configured) {
      const value = config.valueIn(scope, id);
      const rule = isOn(value) ? scope.rule(id) : undefined;
      if (rule && value) this.active.set(rule, value.options);
    }
    const samples = scope.language === undefined ? scope.samples.filter(({ speculative }) => !speculative) : [];
    const paths = samples
      .map(({ path }) => path)
      .filter((path) => !/\.(?:mdx?|json[c5]?|ya?ml|html)(?:\/|$)/u.test(path));
    this.#paths = uniqueBy(paths, (path) => path.slice(path.lastIndexOf(".")));
  }

  /** Whether Prettier formats this scope's files. */
  get hasPrettier(): boolean {
    return (
      this.#prettierRule !== undefined ||
      this.scope.samples.slice(0, 1).some(({ path }) => this.conventions(path).prettier)
    );
  }

  get #prettierRule(): readonly unknown[] | undefined {
    const rule = this.scope.rule("prettier/prettier");
    return rule && this.active.get(rule);
  }

  readonly #outsideWishes = once(() =>
    this.#paths.flatMap((path) => {
      const { editorconfig, prettier } = this.conventions(path);
      const [inRule] = this.#prettierRule ?? [];
      const options = { ...prettier?.options, ...(isRecord(inRule) ? inRule : {}) };
      const fromPrettier = prettier || this.#prettierRule ? wishesOfPrettier(options, editorconfig) : [];
      return [
        ...wishesOfEditorconfig(editorconfig).map((wish) => ({ other: ".editorconfig", wish, wraps: false })),
        ...fromPrettier.map((wish) => ({ other: prettier?.file ?? "prettier/prettier", wish, wraps: true })),
      ];
    }),
  );

  #wishOf(rule: Rule, options: readonly unknown[]): Wish | undefined {
    const applies = rule.plugin === "vue" ? this.#paths.some((path) => path.endsWith(".vue")) : this.#paths.length > 0;
    return applies && mayHaveWish(rule.id) ? wishOf(rule, options) : undefined;
  }

  /** The clashes between two rules, whether or not they are on. */
  between(rule: Rule, options: readonly unknown[], other: Rule, otherOptions: readonly unknown[]): Clash[] {
    if (other.id === rule.id) return [];
    if (standsInFor(other, rule, this.config) || standsInFor(rule, other, this.config))
      return [{ kind: "extension", other: other.id }];
    const mine = this.#wishOf(rule, options);
    const theirs = mine && this.#wishOf(other, otherOptions);
    // A template may be indented otherwise than the script beside it.
    const isTemplate = [rule, other].some(({ name }) => name === "html-indent");
    return theirs && !isTemplate && disagree(mine, theirs)
      ? [{ kind: "preference", other: other.id, isRule: true, mine, theirs }]
      : [];
  }

  clashesOf(rule: Rule, options: readonly unknown[]): Clash[] {
    const mine = this.#wishOf(rule, options);
    const rivals = [...this.active].filter(([other]) => mayClash(rule, other));
    const clashes = rivals.flatMap(([other, otherOptions]) => this.between(rule, options, other, otherOptions));
    for (const { other, wish: theirs, wraps } of mine ? this.#outsideWishes() : []) {
      // Prettier only aims at its width, so a higher hard limit beside it is good practice.
      const isRoomier =
        wraps && theirs.preference === "line length" && parseInt(mine?.wants ?? "") > parseInt(theirs.wants);
      if (mine && disagree(mine, theirs) && !isRoomier)
        clashes.push({ kind: "preference", other, isRule: false, mine, theirs });
    }
    return clashes;
  }
}
