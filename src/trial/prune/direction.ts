import { defaultsOf, isCoreOrHeir, withDefaults } from "../../audit/index.js";
import type { Installation, Rule } from "../../eslint/index.js";
import {
  dig,
  fingerprint,
  isList,
  isOn,
  isRecord,
  isText,
  strictness,
  toJson,
  unique,
  type RuleValue,
} from "../../shared/index.js";

/** How a value compares with another. What cannot be shown to be the same or laxer is `other`. */
export type Direction = "same" | "laxer" | "other";

const PERMITS =
  /^(?:allow|ignore|except|exclude|skip|avoid|omit|permit)|(?:Ignore\w*|Exceptions?|Allow\w*)$|^(?:allowed|whitelist|allowlist)/u;
const DEMANDS = /^(?:check|enforce|require|disallow|prohibit|report|forbid)[A-Z]?/u;
const BANS = /^(?:no-restricted-|id-(?:denylist|blacklist)$|no-warning-comments$)/u;
const LIMITS_FROM_ABOVE = /^(?:max-|complexity$|cognitive-complexity$)|-max-/u;

/** Options that switch one check on, though their names do not say so. */
const CHECK_FLAGS = {
  "ban-ts-comment": ["ts-ignore", "ts-nocheck", "ts-expect-error", "ts-check"],
  "new-cap": ["newIsCap", "capIsNew", "properties"],
  "no-implicit-coercion": ["boolean", "number", "string"],
  "no-param-reassign": ["props"],
  "no-redeclare": ["builtinGlobals"],
  "no-shadow": ["builtinGlobals"],
  "no-use-before-define": ["functions", "classes", "variables"],
};

/** For rules whose choices are degrees of one thing: each list runs from strict to lax. */
const DEGREES = new Map<string, unknown[][]>([
  [
    "eqeqeq",
    [
      ["always", "allow-null"],
      ["always", "smart"],
    ],
  ],
  ["eqeqeq null", [["always", "ignore"]]],
  ["curly", [["all", "multi-line"]]],
  ["func-names", [["always", "as-needed"]]],
  ["no-cond-assign", [["always", "except-parens"]]],
  ["no-return-assign", [["always", "except-parens"]]],
  ["no-inner-declarations", [["both", "functions"]]],
  ["no-extra-parens", [["all", "functions"]]],
  ["no-unused-vars args", [["all", "after-used", "none"]]],
  ["no-unused-vars vars", [["all", "local"]]],
  ["no-unused-vars caughtErrors", [["all", "none"]]],
  ["no-shadow hoist", [["all", "functions", "never"]]],
  ["camelcase properties", [["always", "never"]]],
  ["prefer-const destructuring", [["any", "all"]]],
  ...Object.entries(CHECK_FLAGS).flatMap(([rule, keys]) =>
    keys.map((key): [string, unknown[][]] => [`${rule} ${key}`, [[true, false]]]),
  ),
  ...["dev", "optional", "peer"].map((kind): [string, unknown[][]] => [
    `no-extraneous-dependencies ${kind}Dependencies`,
    [[false, true]],
  ]),
]);

function combine(directions: readonly Direction[]): Direction {
  return directions.includes("other") ? "other" : directions.includes("laxer") ? "laxer" : "same";
}

function holdsAll(list: readonly unknown[], part: readonly unknown[]): boolean {
  const held = new Set(list.map(fingerprint));
  return part.every((item) => held.has(fingerprint(item)));
}

/** In a list of patterns, one that starts with `!` lifts a ban. */
function bansLess(mine: readonly unknown[], theirs: readonly unknown[]): boolean {
  return (
    holdsAll(theirs, mine) &&
    holdsAll(
      mine,
      theirs.filter((item) => isText(item) && item.startsWith("!")),
    )
  );
}

function isLaxer(rule: Rule, key: string, mine: unknown, theirs: unknown): boolean {
  const degrees = DEGREES.get(`${rule.name} ${key}`.trim()) ?? [];
  if (degrees.some((order) => order.includes(theirs) && order.indexOf(mine) > order.indexOf(theirs))) return true;
  if (typeof mine === "number" && typeof theirs === "number") {
    // Not every `max` is a ceiling: a higher `maxDepth` makes import/no-cycle search further.
    const isCeiling =
      /^max(?:imum|EOF|BOF)?$/u.test(key) ||
      (LIMITS_FROM_ABOVE.test(rule.name) && /^(?:|code|comments|max.*)$/u.test(key));
    // Some limits take 0 or -1 for "none".
    return theirs > 0 && (isCeiling ? mine > theirs : key === "min" && mine < theirs);
  }
  if (PERMITS.test(key) && !key.includes("Only")) {
    // Another plugin's rule may keep a list in its code, which any list of ours would replace.
    const isUnset = theirs === undefined && isCoreOrHeir(rule);
    if (isList(mine)) return isList(theirs) ? holdsAll(mine, theirs) : isUnset && mine.length > 0;
    return (mine === true && !theirs) || (isText(mine) && key.endsWith("Pattern") && (isUnset || theirs === ""));
  }
  if (DEMANDS.test(key)) return mine === false && theirs === true;
  return (
    BANS.test(rule.name) &&
    ["paths", "patterns", "terms"].includes(key) &&
    isList(theirs) &&
    isList(mine) &&
    bansLess(mine, theirs)
  );
}

function compareOption(rule: Rule, key: string, a: unknown, b: unknown): Direction {
  if (fingerprint(a) === fingerprint(b)) return "same";
  if ((isRecord(a) || a === undefined) && (isRecord(b) || b === undefined)) {
    return combine(
      unique([...Object.keys(a ?? {}), ...Object.keys(b ?? {})]).map((inner) =>
        compareOption(rule, inner, dig(a, inner), dig(b, inner)),
      ),
    );
  }
  return isLaxer(rule, key, a, b) ? "laxer" : "other";
}

function compareOptions(
  rule: Rule,
  mine: readonly unknown[],
  theirs: readonly unknown[],
  eslint: Installation,
): Direction {
  // `max-depth` and its kin take `4` or `{ max: 4 }`.
  const spelt = ([first, ...rest]: readonly unknown[]): unknown[] => [
    typeof first === "number" && LIMITS_FROM_ABOVE.test(rule.name)
      ? { [rule.name === "max-len" ? "code" : "max"]: first }
      : first,
    ...rest,
  ];
  const defaults = spelt(defaultsOf(rule, eslint));
  const [a = [], b = []] = [mine, theirs].map((options) =>
    withDefaults(spelt(options), defaults).map((option) => toJson(option) ?? undefined),
  );
  if (BANS.test(rule.name) && bansLess(a, b)) return holdsAll(a, b) ? "same" : "laxer";
  // In a list of bans, an object is one ban, and a missing key makes it wider. Only the lists within are compared.
  const isListOfBans =
    BANS.test(rule.name) &&
    ![...a, ...b].every((option) => ["paths", "patterns", "terms"].some((key) => dig(option, key)));
  if (isListOfBans) return "other";
  return combine(
    Array.from({ length: Math.max(a.length, b.length) }, (_, at) => compareOption(rule, "", a[at], b[at])),
  );
}

/** Whether a rule asks for less with a setting than it would without. */
export function directionOf(
  rule: Rule,
  withIt: RuleValue | undefined,
  without: RuleValue | undefined,
  eslint: Installation,
): Direction {
  if (!isOn(withIt)) return isOn(without) ? "laxer" : "same";
  if (!isOn(without)) return "other";
  const gap = strictness(withIt.severity) - strictness(without.severity);
  return combine([
    gap > 0 ? "other" : gap < 0 ? "laxer" : "same",
    compareOptions(rule, withIt.options, without.options, eslint),
  ]);
}
