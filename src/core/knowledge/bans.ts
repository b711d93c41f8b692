import { compileGlob, fingerprint, isList, isRecord, isText, toArray } from "../util/index.js";
import { nameOf } from "./lookup.js";

/** Rules whose options list what is banned. A later setting replaces the whole list, where authors expect it to add. */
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

/** Do its options list what is banned? */
export function holdsBans(id: string): boolean {
  return BAN_LISTS.includes(id);
}

/** Which rules can hold the same bans: itself, and a plugin's or ESLint's version of it? */
export function kinOfBanList(id: string): string[] {
  const isOfScript = (each: string): boolean => !each.startsWith("vue/");
  return BAN_LISTS.filter((each) => nameOf(each).name === nameOf(id).name && isOfScript(each) === isOfScript(id));
}

export interface Ban {
  name: string;
  /** It bans only this export of the module. */
  part?: string;
  isGlob?: true;
  /** What it lets through, such as imports of types. */
  allows?: string;
}

/** The keys that hold a list of entries, and those that name what one entry bans. */
const LIST_KEYS = ["paths", "patterns", "forbid", "zones", "globals", "restrictedNamedExports"];
const NAME_KEYS = ["name", "selector", "element", "propName", "propNamePattern", "regex"];

/** `A, B:matches(C, D)` is two selectors. */
function splitSelectors(text: string): string[] {
  return (text.match(/(?:\([^()]*(?:\([^()]*\)[^()]*)*\)|\[[^\]]*\]|[^,])+/gu) ?? []).map((each) => each.trim());
}

function bansOfEntry(entry: unknown, isGlob: boolean): Ban[] {
  if (isList(entry)) return entry.flatMap((each) => bansOfEntry(each, isGlob));
  if (isText(entry) && isGlob) return entry.startsWith("!") ? [] : [{ name: entry, isGlob }];
  if (isText(entry)) return splitSelectors(entry).map((name) => ({ name }));
  if (!isRecord(entry)) return [];
  if (isRecord(entry.types)) return Object.entries(entry.types).flatMap(([name, ban]) => (ban ? { name } : []));
  if ("object" in entry || "property" in entry)
    return [{ name: [entry.object ?? "*", entry.property ?? "*"].map(String).join("."), isGlob: true }];
  if ("target" in entry) return [{ name: `${String(entry.from)} in ${String(entry.target)}` }];

  const named = [...NAME_KEYS.flatMap((key) => bansOfEntry(entry[key], false)), ...bansOfEntry(entry.group, true)];
  const parts = toArray(entry.importNames).filter(isText);
  const exceptions = Object.entries(entry).filter(([key, value]) => key.startsWith("allow") && value !== false);
  const allows = exceptions.length > 0 ? { allows: fingerprint(exceptions) } : {};
  return [
    ...named.flatMap((ban) =>
      parts.length > 0 ? parts.map((part) => ({ ...ban, ...allows, part })) : { ...ban, ...allows },
    ),
    ...LIST_KEYS.flatMap((key) => bansOfEntry(entry[key], key === "patterns")),
  ];
}

/** What do the options of such a rule ban? */
export function bansIn(options: readonly unknown[]): Ban[] {
  return bansOfEntry(options, false);
}

function covers(ban: Ban, other: Ban): boolean {
  const hasName = ban.name === other.name || (ban.isGlob === true && compileGlob(ban.name).match(other.name));
  return hasName && (ban.part === undefined || ban.part === other.part);
}

/** Which of the bans do the others not hold? */
export function uncoveredBans(bans: readonly Ban[], others: readonly Ban[]): Ban[] {
  return bans.filter((ban) => !others.some((other) => covers(other, ban)));
}

/** Which of the bans do the others not hold, or only with exceptions of their own? */
export function weakenedBans(bans: readonly Ban[], others: readonly Ban[]): Ban[] {
  return bans.filter(
    (ban) => !others.some((other) => covers(other, ban) && (other.allows ?? ban.allows) === ban.allows),
  );
}
