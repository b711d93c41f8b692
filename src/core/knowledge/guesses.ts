// Heuristics based on the name of a rule, option or value. They cover plugins that have no table, and can be wrong.
import { factsOfNamesakes } from "./lookup.js";
import type { Order, RuleName } from "./types.js";

// Fallbacks for the `helper`, `needsOptions` and `layout` flags of `RuleFacts`

const HELPER = /(?:^|\/)(?:jsx-uses-\w+|[\w-]+-uses-vars|comment-directive)$/u;
const NEEDS_OPTIONS = [
  /(?:^|\/)(?:no-restricted-|restricted-|padding-line-between-statements$|id-(?:denylist|blacklist|match)$)/u,
  /\/(?:no-unused-modules|string-content|enforce-node-protocol-usage)$/u,
];
const LAYOUT = [
  /^@stylistic\//u,
  /(?:^|\/)jsx-(?:[\w-]*(?:spacing|spaces|location|newline|new-line|per-line)|indent[\w-]*|space-before-closing|wrap-multilines)$/u,
];

export function guessIsHelper(id: string): boolean {
  return HELPER.test(id);
}

export function guessNeedsOptions(id: string): boolean {
  return NEEDS_OPTIONS.some((pattern) => pattern.test(id));
}

export function guessIsLayout(id: string): boolean {
  return LAYOUT.some((pattern) => pattern.test(id));
}

/** Whether a plugin provides the layout rules that ESLint deprecated, judging by whether one has a `semi` rule. */
export function hasLayoutPlugin(rules: readonly RuleName[]): boolean {
  return rules.some(({ name, plugin }) => plugin !== null && name === "semi");
}

// Whether an option makes a rule stricter or laxer

const BAN_RULE = /^(?:no-restricted-|id-(?:denylist|blacklist)$|no-warning-comments$)/u;
const UPPER_LIMIT_RULE = /^(?:max-|complexity$|cognitive-complexity$)|-max-/u;
const PERMITTING_KEY =
  /^(?:allow|ignore|except|exclude|skip|avoid|omit|permit)|(?:Ignore\w*|Exceptions?|Allow\w*)$|^(?:allowed|whitelist|allowlist)/u;
const DEMANDING_KEY = /^(?:check|enforce|require|disallow|prohibit|report|forbid)/u;

/** The option keys under which a rule such as no-restricted-imports lists its bans. */
export const BAN_LIST_KEYS: readonly string[] = ["paths", "patterns", "terms"];

/** Assumes that a rule's option values rank from strict to lax like those of known rules with the same name. */
export function guessOrders({ name }: RuleName): Order[] {
  return factsOfNamesakes(name).flatMap(({ strictToLax }) => strictToLax ?? []);
}

/** Whether a rule's options list what it bans. */
export function guessListsBans({ name }: RuleName): boolean {
  return BAN_RULE.test(name);
}

/** Returns the option that a bare number is short for. For example, max-depth reads `4` as `{ max: 4 }`. */
export function guessKeyOfNumber({ name }: RuleName): string | undefined {
  if (!UPPER_LIMIT_RULE.test(name)) return undefined;
  return factsOfNamesakes(name).find(({ numberMeans }) => numberMeans)?.numberMeans ?? "max";
}

/**
 * Guesses whether a numeric option is an upper or a lower limit. Not every key that starts with `max` is an upper
 * limit: a higher `maxDepth` makes import/no-cycle search further.
 */
export function guessLimit({ name }: RuleName, key: string): "upper" | "lower" | undefined {
  if (/^max(?:imum|EOF|BOF)?$/u.test(key)) return "upper";
  if (UPPER_LIMIT_RULE.test(name) && /^(?:|code|comments|max.*)$/u.test(key)) return "upper";
  return key === "min" ? "lower" : undefined;
}

/** Guesses the effect of turning an option on, or of adding to its list. `OptionEffect` explains the results. */
export function guessEffect(rule: RuleName, key: string): "permits" | "demands" | "bans" | undefined {
  if (PERMITTING_KEY.test(key) && !key.includes("Only")) return "permits";
  if (DEMANDING_KEY.test(key)) return "demands";
  return guessListsBans(rule) && BAN_LIST_KEYS.includes(key) ? "bans" : undefined;
}

export function guessTakesPattern(key: string): boolean {
  return key.endsWith("Pattern");
}

// Whether an option chooses a style, or only weakens the check

const LENIENT_KEY =
  /^(?:allow|ignore|except|exclude|skip|avoid|omit|treat|unsafe|null$|max|min)|(?:Ignore|Exception|Pattern)s?$/u;
const LENIENT_VALUE =
  /^(?:off|any|ignore|allow|avoid|loose|smart|local|safe|minimum|consistent|only-|except|nofunc|no-?check)/iu;
const CHECK_KEY = /^(?:check|enforce|require|disallow|prohibit|report|warn)/u;
/** Values that say how much a rule checks, rather than which style it asks for. */
const DEGREE_VALUE = /^(?:always|never|none|all|both|as-needed|functions|after-used|strict|true|false)\b/iu;
const OPPOSITE_VALUES: readonly (readonly unknown[])[] = [
  ["always", "never"],
  ["declaration", "expression"],
  ["above", "beside"],
  ["before", "after"],
  ["first", "last"],
  ["interface", "type"],
  ["getBeforeSet", "setBeforeGet"],
  ["camelCase", "PascalCase", "kebab-case", "snake_case"],
  ["top", "bottom"],
];

/** Whether an option exists to turn checks off or to set a limit. */
export function guessIsLenientKey(key: string): boolean {
  return LENIENT_KEY.test(key);
}

export function guessIsLenientValue(value: unknown): boolean {
  return LENIENT_VALUE.test(String(value));
}

/** Whether setting the option to `false` turns a check off. */
export function guessIsCheckKey(key: string): boolean {
  return CHECK_KEY.test(key);
}

/**
 * Whether an option sets how much a rule checks, rather than a style. That is true of most options of rules that ban or
 * limit something, of triple-slash-reference's options, and of any option named `properties`.
 */
export function guessSetsExtent({ name }: RuleName, key: string): boolean {
  return /^(?:no-|max-|complexity|triple-slash)/u.test(name) || key === "properties";
}

/** Returns the alternatives to a value, such as "never" for "always". */
export function guessOpposites(value: unknown): unknown[] {
  return OPPOSITE_VALUES.find((words) => words.includes(value))?.filter((word) => word !== value) ?? [];
}

/** Whether a value chooses one of several styles. */
export function guessChoosesStyle(key: string, value: unknown): boolean {
  return typeof value === "string" ? !DEGREE_VALUE.test(value) : value === true && key.startsWith("prefer");
}
