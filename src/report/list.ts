import path from "node:path";
import type { ConfigLists, ListsResult } from "../api/index.js";
import {
  labelOfEntry,
  LIST_NAMES,
  type BriefEntry,
  type EntryName,
  type ListName,
  type RuleEntry,
} from "../audit/index.js";
import { isMainEntry } from "../config/index.js";
import { isInside } from "../shared/index.js";
import { aligned, joinLines, painter, plain, STATUS_INKS, type Cell, type Look, type Paint } from "./look.js";
import { webUrl } from "./url.js";
import { deprecationOf } from "./phrases.js";
import { LIST_HEADINGS } from "./headings.js";

/** Bare ids, which scripts parse: one to a line, or in columns on a terminal. */
export function idColumns(
  entries: readonly (readonly [id: string, paint: (text: string) => string])[],
  width: number | undefined,
): string[] {
  const cells = entries.map(([id, paint]) => ({ text: plain(id), paint }));
  const cellWidth = cells.reduce((widest, { text }) => Math.max(widest, text.length), 0) + 2;
  const columns = Math.max(1, Math.floor((width ?? 0) / cellWidth));
  const height = Math.ceil(cells.length / columns);
  return Array.from({ length: height }, (_, row) =>
    Array.from({ length: columns }, (_cell, column) => cells[column * height + row] ?? [])
      .flat()
      .map(({ text, paint }) => paint(text) + " ".repeat(cellWidth - text.length))
      .join("")
      .trimEnd(),
  );
}

function detailsOf(entry: BriefEntry | RuleEntry, name: ListName, { verbose, docs }: Look): Cell[] {
  const isFull = "url" in entry;
  const ink = STATUS_INKS[entry.status];
  return [
    [entry.id, ink],
    name === "rules" || (verbose && name !== "unused") ? [entry.status, ink] : "",
    isFull && verbose ? deprecationOf(entry) : "",
    ...(isFull && verbose && name === "unused"
      ? [entry.recommended ? "recommended" : "", entry.description ?? ""]
      : []),
    [(isFull && (verbose || docs) && webUrl(entry.url)) || "", "dim"],
  ];
}

function section(entries: readonly BriefEntry[], name: ListName, look: Look, paint: Paint): string[] {
  if (entries.length === 0 && !look.verbose) return [];
  const heading = [
    "",
    paint("bold", LIST_HEADINGS[name]),
    ...(look.verbose ? [`${entries.length} rules found`] : []),
    "",
  ];
  if (look.verbose || look.docs || name === "rules")
    return [
      ...heading,
      ...aligned(
        entries.map((entry) => detailsOf(entry, name, look)),
        paint,
      ),
    ];
  return [
    ...heading,
    ...idColumns(
      entries.map(({ id, status }) => [id, (text): string => paint(STATUS_INKS[status], text)]),
      look.width,
    ),
  ];
}

type ConfigName = Pick<ConfigLists, "config"> & EntryName;

/**
 * The heading of a config's results; `undefined` where it needs none. A package's main entry comes first and has none,
 * so that its lists read the same whether or not the package has other entries.
 */
export function titleOf(config: ConfigName, configs: readonly ConfigName[]): string | undefined {
  const others = configs.filter((other) => other !== config);
  const isAddOn = (each: ConfigName): boolean => each.wholePackage === true && !isMainEntry(each);
  if (!isAddOn(config) && others.every(isAddOn)) return undefined;
  const needsLabel = isAddOn(config) || others.some((other) => other.config === config.config);
  const label = needsLabel ? labelOfEntry(config) : undefined;
  return label === undefined ? config.config : `${config.config}: ${label}`;
}

/** Each config's lines, under its name if there are several. */
export function perConfig<Config extends ConfigName>(
  configs: readonly Config[],
  paint: Paint,
  linesOf: (config: Config) => string[],
): string[] {
  return configs.flatMap((config) => {
    const lines = linesOf(config);
    const title = titleOf(config, configs);
    return title !== undefined && lines.length > 0 ? ["", paint("underline", plain(title)), ...lines] : lines;
  });
}

/** The configs under whose names a rule of this config may be listed already. */
function listedBefore(
  config: ConfigName,
  name: ListName,
  configs: readonly ConfigLists<BriefEntry>[],
): ConfigLists<BriefEntry>[] {
  if (config.wholePackage) {
    const entries = configs.filter(({ wholePackage }) => wholePackage);
    // Without a main entry, a rule is unused in the package as a whole.
    if (!entries.some(isMainEntry))
      return entries.slice(
        0,
        entries.findIndex((other) => other === config),
      );
    return name === "deprecated" && !isMainEntry(config) ? entries.filter(isMainEntry) : [];
  }
  const directory = path.posix.dirname(config.config);
  const isAbove = (other: string): boolean => other !== directory && isInside(other, directory);
  return name === "deprecated" ? configs.filter((other) => isAbove(path.posix.dirname(other.config))) : [];
}

/** A nested config has the deprecated rules of the config above it, as an add-on has those of the main entry. */
function withoutRepeatedRules(configs: readonly ConfigLists<BriefEntry>[]): ConfigLists<BriefEntry>[] {
  return configs.map((config) => {
    const remaining = (name: ListName): BriefEntry[] | undefined => {
      const listed = listedBefore(config, name, configs).flatMap(({ lists }) => lists[name] ?? []);
      const ids = new Set(listed.map(({ id }) => id));
      return config.lists[name]?.filter(({ id }) => !ids.has(id));
    };
    return { ...config, lists: { ...config.lists, unused: remaining("unused"), deprecated: remaining("deprecated") } };
  });
}

/** Most add-ons have nothing to list, and a heading for each would bury those that do. */
export function withoutEmptyAddOns<Config extends ConfigLists<BriefEntry>>(configs: readonly Config[]): Config[] {
  const hasMain = configs.some(isMainEntry);
  const isEmpty = ({ lists }: Config): boolean => LIST_NAMES.every((name) => !lists[name]?.length);
  return configs.filter((each) => !hasMain || !each.wholePackage || isMainEntry(each) || !isEmpty(each));
}

export function listsAsList({ configs }: ListsResult<BriefEntry>, look: Look): string {
  const paint = painter(look);
  return joinLines(
    perConfig(withoutEmptyAddOns(look.verbose ? configs : withoutRepeatedRules(configs)), paint, ({ lists }) =>
      LIST_NAMES.flatMap((name) => (lists[name] ? section(lists[name], name, look, paint) : [])),
    ),
  );
}
