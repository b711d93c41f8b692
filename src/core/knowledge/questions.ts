import { dig } from "../util/index.js";
import { guessIsHelper, guessIsLayout, guessNeedsOptions, guessOrders } from "./guesses.js";
import { factsIn, factsOf, nameOf, optionFactsOf, sourceOf, SOURCES } from "./lookup.js";
import { core } from "./sources/core.js";
import { readStyle, type Style } from "./styles.js";
import type { Basis, Order, RuleName, StyleFact } from "./types.js";
import generated from "./generated/eslint10.json" with { type: "json" };

const eslint10: {
  defaults: Record<string, unknown[] | undefined>;
  successors: Record<string, { name: string; package: string }[] | undefined>;
  deprecatedSince: Record<string, string | undefined>;
} = generated;

/** What succeeds a rule that was removed? `undefined` if no such rule is known. */
export function successorsOfRemovedRule(id: string): readonly string[] | undefined {
  return factsOf(nameOf(id)).removedFor;
}

/** What succeeds a deprecated core rule, according to ESLint 10? */
export function successorsOfCoreRule(name: string): readonly { name: string; package: string }[] {
  return eslint10.successors[name] ?? [];
}

/** Which release deprecated a core rule in favour of another core rule? ESLint's own metadata says so only from 9.21 on. */
export function coreRuleDeprecatedSince(name: string): string | undefined {
  return eslint10.deprecatedSince[name];
}

/** Which defaults does a rule have that it may not declare? */
export function undeclaredDefaultsOf(rule: RuleName): readonly unknown[] {
  const { defaults = [], defaultsFromEslint10: taken } = optionFactsOf(rule);
  if (!taken) return defaults;
  const first = eslint10.defaults[rule.name]?.[0];
  return [taken === true ? first : Object.fromEntries(taken.map((key) => [key, dig(first, key)]))];
}

/** The same, for each core rule that has any. */
export const UNDECLARED_DEFAULTS: ReadonlyMap<string, readonly unknown[]> = new Map(
  Object.keys(core.rules)
    .map((name) => [name, undeclaredDefaultsOf({ name, plugin: null })] as const)
    .filter(([, defaults]) => defaults.length > 0),
);

/** Is it a core rule, or of a plugin that took core rules over with the same options? */
export function hasCoreOptions(rule: RuleName): boolean {
  return sourceOf(rule)?.sharesCoreOptions ?? false;
}

/** Is one value of an option laxer than another, and how do we know? The key of a bare value is empty. */
export function basisOfLaxerValue(rule: RuleName, key: string, value: unknown, than: unknown): Basis | undefined {
  const isLaxer = ({ option = "", values }: Order): boolean =>
    option === key && values.includes(than) && values.indexOf(value) > values.indexOf(than);
  if (optionFactsOf(rule).strictToLax?.some(isLaxer)) return "stated";
  return guessOrders(rule).some(isLaxer) ? "guessed" : undefined;
}

/** Does it do nothing without options? */
export function needsOptions(id: string): boolean {
  return factsOf(nameOf(id)).needsOptions ?? guessNeedsOptions(id);
}

/** Is it about layout, whatever its metadata says? */
export function isLayoutRule(id: string): boolean {
  return factsOf(nameOf(id)).layout ?? guessIsLayout(id);
}

/** Does it only serve other rules? */
export function isHelperRule(id: string): boolean {
  return factsOf(nameOf(id)).helper ?? guessIsHelper(id);
}

/** Does it do the work of the core rule with its name, whatever its metadata says? */
export function extendsCoreNamesake(rule: RuleName): boolean {
  return sourceOf(rule)?.extendsCoreNamesakes ?? false;
}

function styleFactOf(rule: RuleName): StyleFact | undefined {
  const isLikeCore = hasCoreOptions(rule) || extendsCoreNamesake(rule);
  return factsOf(rule).style ?? (isLikeCore ? factsIn(core, rule.name).style : undefined);
}

/** Does it ask for a style with some options? */
export function isStyleRule(rule: RuleName): boolean {
  return styleFactOf(rule) !== undefined;
}

/** Which style does it ask for with these options? */
export function styleOf(rule: RuleName, options: readonly unknown[]): Style | undefined {
  const fact = styleFactOf(rule);
  return fact && readStyle(fact, options);
}

/** Is its style that of a template only? */
export function isTemplateOnly(rule: RuleName): boolean {
  return factsOf(rule).templateOnly ?? false;
}

/** To which kind of file is its style limited? */
export function fileExtensionOf(rule: RuleName): string | undefined {
  return sourceOf(rule)?.fileExtension;
}

/** Does this package keep each rule in a file whose text shows whether it is deprecated? */
export function hasFileForEachRule(packageName: unknown): boolean {
  return SOURCES.some((source) => source.package === packageName && source.hasFileForEachRule);
}

/** Does this value of `meta.docs.recommended` name some other preset? */
export function namesOtherPreset(recommended: unknown): boolean {
  return SOURCES.some(({ otherPresets }) => otherPresets?.some((preset) => preset === recommended));
}
