import type { Installation, Rule } from "../eslint/index.js";
import {
  BAN_LIST_KEYS,
  basisOfLaxerValue,
  effectOfOption,
  guessEffect,
  guessKeyOfNumber,
  guessLimit,
  guessListsBans,
  guessTakesPattern,
  hasCoreOptions,
  optionThatMakesPatternsDemand,
  type Basis,
  type OptionEffect,
} from "../knowledge/index.js";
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
} from "../util/index.js";
import { defaultsOf, withDefaults } from "./defaults.js";

/** How a value compares with another. What cannot be shown to be the same or laxer is `other`. */
type Direction = "same" | "laxer" | "other";

export interface Comparison {
  direction: Direction;
  /** `guessed` if some part of the answer rests on a name. Such an answer can be wrong. */
  basis: Basis;
}

const SAME: Comparison = { direction: "same", basis: "stated" };
const LAXER: Comparison = { direction: "laxer", basis: "stated" };
const OTHER: Comparison = { direction: "other", basis: "stated" };

function combine(parts: readonly Comparison[]): Comparison {
  if (parts.some(({ direction }) => direction === "other")) return OTHER;
  return {
    direction: parts.some(({ direction }) => direction === "laxer") ? "laxer" : "same",
    basis: parts.some(({ basis }) => basis === "guessed") ? "guessed" : "stated",
  };
}

function holdsAll(list: readonly unknown[], part: readonly unknown[]): boolean {
  const held = new Set(list.map(fingerprint));
  return part.every((item) => held.has(fingerprint(item)));
}

/** In a list of patterns, one that starts with `!` lifts the bans before it, so there the order counts too. */
function bansLess(mine: readonly unknown[], theirs: readonly unknown[]): boolean {
  const lifts = (item: unknown): boolean => isText(item) && item.startsWith("!");
  if (!theirs.some(lifts)) return holdsAll(theirs, mine);
  return fingerprint(mine) === fingerprint(theirs.filter((item) => lifts(item) || holdsAll(mine, [item])));
}

function isLaxerAsStated(effect: OptionEffect, mine: unknown, theirs: unknown): boolean {
  // Some limits take 0 or -1 for "none".
  const areLimits = typeof mine === "number" && typeof theirs === "number" && theirs > 0;
  switch (effect) {
    case "upper-limit":
      return areLimits && mine > theirs;
    case "lower-limit":
      return areLimits && mine < theirs;
    case "permits":
      if (isList(mine)) return isList(theirs) ? holdsAll(mine, theirs) : theirs === undefined && mine.length > 0;
      return (mine === true || isText(mine)) && Boolean(mine) && !theirs;
    case "demands":
      return mine === false && theirs === true;
    case "bans":
      return isList(theirs) && (mine === undefined || (isList(mine) && bansLess(mine, theirs)));
    case "restyles":
      return false;
  }
}

function permitsMore(rule: Rule, key: string, mine: unknown, theirs: unknown): boolean {
  // Another plugin's rule may keep a list in its code, which any list of ours would replace.
  const isUnset = theirs === undefined && hasCoreOptions(rule);
  if (isList(mine)) return isList(theirs) ? holdsAll(mine, theirs) : isUnset && mine.length > 0;
  if (isText(mine)) return guessTakesPattern(key) && (isUnset || theirs === "");
  return mine === true && !theirs;
}

function seemsLaxer(rule: Rule, key: string, mine: unknown, theirs: unknown): boolean {
  if (typeof mine === "number" && typeof theirs === "number") {
    // Some limits take 0 or -1 for "none".
    if (theirs <= 0) return false;
    const limit = guessLimit(rule, key);
    return (limit === "upper" && mine > theirs) || (limit === "lower" && mine < theirs);
  }
  const effect = guessEffect(rule, key);
  if (effect === "permits") return permitsMore(rule, key, mine, theirs);
  if (effect === "demands") return mine === false && theirs === true;
  return effect === "bans" && isList(theirs) && isList(mine) && bansLess(mine, theirs);
}

function compareOption(rule: Rule, key: string, mine: unknown, theirs: unknown): Comparison {
  if (fingerprint(mine) === fingerprint(theirs)) return SAME;
  if ((isRecord(mine) || mine === undefined) && (isRecord(theirs) || theirs === undefined)) {
    const demanding = optionThatMakesPatternsDemand(rule);
    if (demanding !== undefined && dig(mine, demanding) === true) return OTHER;
    const keys = unique([...Object.keys(mine ?? {}), ...Object.keys(theirs ?? {})]);
    return combine(keys.map((inner) => compareOption(rule, inner, dig(mine, inner), dig(theirs, inner))));
  }
  const effect = effectOfOption(rule, key);
  if (effect && key !== "") return isLaxerAsStated(effect, mine, theirs) ? LAXER : OTHER;
  const basis = basisOfLaxerValue(rule, key, mine, theirs);
  if (basis) return { direction: "laxer", basis };
  return seemsLaxer(rule, key, mine, theirs) ? { direction: "laxer", basis: "guessed" } : OTHER;
}

/** Options in one form, with the defaults filled in and `4` written as `{ max: 4 }`. */
function normalize(rule: Rule, options: readonly unknown[], defaults: readonly unknown[]): unknown[] {
  const key = guessKeyOfNumber(rule);
  const withKey = ([first, ...rest]: readonly unknown[]): unknown[] => [
    key !== undefined && typeof first === "number" ? { [key]: first } : first,
    ...rest,
  ];
  return withDefaults(withKey(options), withKey(defaults)).map((option) => toJson(option) ?? undefined);
}

function compareOptions(rule: Rule, mine: readonly unknown[], theirs: readonly unknown[]): Comparison {
  if (fingerprint(mine) === fingerprint(theirs)) return SAME;
  const isStated = effectOfOption(rule, "") === "bans";
  if (isStated || guessListsBans(rule)) {
    if (bansLess(mine, theirs))
      return { direction: holdsAll(mine, theirs) ? "same" : "laxer", basis: isStated ? "stated" : "guessed" };
    // In a list of bans, an object is one ban, and a missing key makes it wider. Only the lists within are compared.
    const holdsLists = (option: unknown): boolean =>
      Object.keys(isRecord(option) ? option : {}).some(
        (key) => BAN_LIST_KEYS.includes(key) || effectOfOption(rule, key) === "bans",
      );
    if (![...mine, ...theirs].every(holdsLists)) return OTHER;
  }
  const length = Math.max(mine.length, theirs.length);
  return combine(Array.from({ length }, (_, at) => compareOption(rule, "", mine[at], theirs[at])));
}

/** Whether a rule asks for less with a setting than it would without, and how that is known. */
export function compareValues(
  rule: Rule,
  withIt: RuleValue | undefined,
  without: RuleValue | undefined,
  eslint: Installation,
): Comparison {
  if (!isOn(withIt)) return isOn(without) ? LAXER : SAME;
  if (!isOn(without)) return OTHER;
  const gap = strictness(withIt.severity) - strictness(without.severity);
  if (gap > 0) return OTHER;
  const defaults = defaultsOf(rule, eslint);
  return combine([
    gap < 0 ? LAXER : SAME,
    compareOptions(rule, normalize(rule, withIt.options, defaults), normalize(rule, without.options, defaults)),
  ]);
}
