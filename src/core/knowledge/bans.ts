// Reads the options of rules such as no-restricted-imports as a list of bans, so that two settings can be compared.
import { compileGlob, fingerprint, isList, isRecord, isText, toArray } from "../util/index.js";
import { nameOf } from "./lookup.js";

/**
 * Rules whose options list what is banned. A later setting replaces the whole list, although authors often expect it to
 * add to the list.
 */
export const BAN_LISTS: readonly string[] = [
  "id-blacklist",
  "id-denylist",
  "no-restricted-exports",
  "no-restricted-globals",
  "no-restricted-imports",
  "no-restricted-modules",
  "no-restricted-properties",
  "no-restricted-syntax",
  "@typescript-eslint/no-restricted-imports",
  "@typescript-eslint/no-restricted-types",
  "import/no-restricted-paths",
  "react/forbid-component-props",
  "react/forbid-dom-props",
  "react/forbid-elements",
  "vue/no-restricted-syntax",
];

/** Whether the rule's options list what is banned. */
export function isBanListRule(id: string): boolean {
  return BAN_LISTS.includes(id);
}

/**
 * Returns the rules that can enforce the same bans as this one: the rule itself, and its core or plugin counterpart.
 * Vue's rules check templates, so they never stand in for a rule that checks scripts.
 */
export function equivalentBanRulesOf(id: string): string[] {
  const isForTemplates = (ruleId: string): boolean => ruleId.startsWith("vue/");
  return BAN_LISTS.filter(
    (other) => nameOf(other).name === nameOf(id).name && isForTemplates(other) === isForTemplates(id),
  );
}

export interface Ban {
  name: string;
  /** The one export of the module that is banned, from `importNames`. Without it, the whole module is banned. */
  part?: string;
  isGlob?: true;
  /** A fingerprint of the ban's exceptions, such as `allowTypeImports`. */
  allows?: string;
}

/** Option keys whose value is a nested list of bans. */
const LIST_KEYS = ["paths", "patterns", "forbid", "zones", "globals", "restrictedNamedExports"];
/** Option keys whose value names what is banned. */
const NAME_KEYS = ["name", "selector", "element", "propName", "propNamePattern", "regex"];

/** Splits at the commas outside parentheses and brackets: `A, B:matches(C, D)` is two selectors. */
function splitSelectors(text: string): string[] {
  const selectors = text.match(/(?:\([^()]*(?:\([^()]*\)[^()]*)*\)|\[[^\]]*\]|[^,])+/gu) ?? [];
  return selectors.map((selector) => selector.trim());
}

function readBans(option: unknown, isGlob: boolean): Ban[] {
  if (isList(option)) return option.flatMap((item) => readBans(item, isGlob));
  if (isText(option) && isGlob) return option.startsWith("!") ? [] : [{ name: option, isGlob }];
  if (isText(option)) return splitSelectors(option).map((name) => ({ name }));
  return isRecord(option) ? readBansInObject(option) : [];
}

function readBansInObject(option: Record<string, unknown>): Ban[] {
  // @typescript-eslint/no-restricted-types
  if (isRecord(option.types))
    return Object.entries(option.types)
      .filter(([, isBanned]) => isBanned)
      .map(([name]) => ({ name }));
  // no-restricted-properties
  if ("object" in option || "property" in option)
    return [{ name: [option.object ?? "*", option.property ?? "*"].map(String).join("."), isGlob: true }];
  // import/no-restricted-paths
  if ("target" in option) return [{ name: `${String(option.from)} in ${String(option.target)}` }];

  const namedBans = [...NAME_KEYS.flatMap((key) => readBans(option[key], false)), ...readBans(option.group, true)];
  const importNames = toArray(option.importNames).filter(isText);
  const exceptions = Object.entries(option).filter(([key, value]) => key.startsWith("allow") && value !== false);
  const allows = exceptions.length > 0 ? { allows: fingerprint(exceptions) } : {};
  const directBans = namedBans.flatMap((ban) =>
    importNames.length > 0 ? importNames.map((part) => ({ ...ban, ...allows, part })) : [{ ...ban, ...allows }],
  );
  const nestedBans = LIST_KEYS.flatMap((key) => readBans(option[key], key === "patterns"));
  return [...directBans, ...nestedBans];
}

/** Returns the bans in the options of a rule in `BAN_LISTS`. */
export function bansIn(options: readonly unknown[]): Ban[] {
  return readBans(options, false);
}

/** Whether `ban` forbids all that `other` forbids, leaving their exceptions aside. */
function covers(ban: Ban, other: Ban): boolean {
  const matchesName = ban.name === other.name || (ban.isGlob === true && compileGlob(ban.name).match(other.name));
  return matchesName && (ban.part === undefined || ban.part === other.part);
}

/** Returns the `bans` that none of `others` covers. */
export function uncoveredBans(bans: readonly Ban[], others: readonly Ban[]): Ban[] {
  return bans.filter((ban) => !others.some((other) => covers(other, ban)));
}

/** Returns the `bans` that `others` do not cover, or cover only with different exceptions. */
export function weakenedBans(bans: readonly Ban[], others: readonly Ban[]): Ban[] {
  const addsNoExceptions = (other: Ban, ban: Ban): boolean => other.allows === undefined || other.allows === ban.allows;
  return bans.filter((ban) => !others.some((other) => covers(other, ban) && addsNoExceptions(other, ban)));
}
