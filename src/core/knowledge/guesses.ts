// What the name of a rule, an option or a value suggests. These cover plugins that have no table, and can be wrong.
import { factsOfNamesakes } from "./lookup.js";
import type { Order, RuleName } from "./types.js";

// From the id of a rule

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

/** Whether a plugin has taken over the layout rules that ESLint deprecated. */
export function hasLayoutPlugin(rules: readonly RuleName[]): boolean {
  return rules.some(({ name, plugin }) => plugin !== null && name === "semi");
}

// Which way is stricter

const BANS = /^(?:no-restricted-|id-(?:denylist|blacklist)$|no-warning-comments$)/u;
const LIMITS_FROM_ABOVE = /^(?:max-|complexity$|cognitive-complexity$)|-max-/u;
const PERMITS =
  /^(?:allow|ignore|except|exclude|skip|avoid|omit|permit)|(?:Ignore\w*|Exceptions?|Allow\w*)$|^(?:allowed|whitelist|allowlist)/u;
const DEMANDS = /^(?:check|enforce|require|disallow|prohibit|report|forbid)/u;

/** The keys under which a rule that bans things lists them. */
export const BAN_LIST_KEYS: readonly string[] = ["paths", "patterns", "terms"];

/** A rule probably orders its options as another source's rule of the same name does. */
export function guessOrders({ name }: RuleName): Order[] {
  return factsOfNamesakes(name).flatMap(({ strictToLax }) => strictToLax ?? []);
}

/** Whether a rule's options list what it bans. */
export function guessListsBans({ name }: RuleName): boolean {
  return BANS.test(name);
}

/** The key that a bare number stands for: `max-depth` and its kin take `4` or `{ max: 4 }`. */
export function guessKeyOfNumber({ name }: RuleName): string | undefined {
  if (!LIMITS_FROM_ABOVE.test(name)) return undefined;
  return factsOfNamesakes(name).find(({ numberMeans }) => numberMeans)?.numberMeans ?? "max";
}

/** Not every `max` is an upper limit: a higher `maxDepth` makes import/no-cycle search further. */
export function guessLimit({ name }: RuleName, key: string): "upper" | "lower" | undefined {
  if (/^max(?:imum|EOF|BOF)?$/u.test(key)) return "upper";
  if (LIMITS_FROM_ABOVE.test(name) && /^(?:|code|comments|max.*)$/u.test(key)) return "upper";
  return key === "min" ? "lower" : undefined;
}

/** What an option does when it is set, or lists more. */
export function guessEffect(rule: RuleName, key: string): "permits" | "demands" | "bans" | undefined {
  if (PERMITS.test(key) && !key.includes("Only")) return "permits";
  if (DEMANDS.test(key)) return "demands";
  return guessListsBans(rule) && BAN_LIST_KEYS.includes(key) ? "bans" : undefined;
}

export function guessTakesPattern(key: string): boolean {
  return key.endsWith("Pattern");
}

// Which options are a choice of style

const LENIENT_KEY =
  /^(?:allow|ignore|except|exclude|skip|avoid|omit|treat|unsafe|null$|max|min)|(?:Ignore|Exception|Pattern)s?$/u;
const LENIENT_VALUE =
  /^(?:off|any|ignore|allow|avoid|loose|smart|local|safe|minimum|consistent|only-|except|nofunc|no-?check)/iu;
const CHECK_KEY = /^(?:check|enforce|require|disallow|prohibit|report|warn)/u;
/** Values that say how much is checked, and not which form is wanted. */
const DEGREE = /^(?:always|never|none|all|both|as-needed|functions|after-used|strict|true|false)\b/iu;
const OPPOSITES: readonly (readonly unknown[])[] = [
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

/** Whether an option exists to switch checks off, or to set how much is too much. */
export function guessIsLenientKey(key: string): boolean {
  return LENIENT_KEY.test(key);
}

export function guessIsLenientValue(value: unknown): boolean {
  return LENIENT_VALUE.test(String(value));
}

/** Whether an option's `false` switches a check off. */
export function guessIsCheckKey(key: string): boolean {
  return CHECK_KEY.test(key);
}

/** The options of a ban or a limit mostly say how far it goes, as do triple-slash-reference's and `properties`. */
export function guessSetsExtent({ name }: RuleName, key: string): boolean {
  return /^(?:no-|max-|complexity|triple-slash)/u.test(name) || key === "properties";
}

export function guessOpposites(value: unknown): unknown[] {
  return OPPOSITES.find((words) => words.includes(value))?.filter((word) => word !== value) ?? [];
}

/** Whether a value picks one of several forms. */
export function guessPicksForm(key: string, value: unknown): boolean {
  return typeof value === "string" ? !DEGREE.test(value) : value === true && key.startsWith("prefer");
}
