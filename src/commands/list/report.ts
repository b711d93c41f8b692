import { isMainEntry } from "../../core/config/index.js";
import {
  aligned,
  deprecationOf,
  joinLines,
  painter,
  perConfig,
  plain,
  STATUS_INKS,
  webUrl,
  type Cell,
  type ConfigName,
  type OutputOptions,
  type Paint,
} from "../../core/output/index.js";
import {
  LIST_NAMES,
  type BriefEntry,
  type ListName,
  type PluginSummary,
  type RuleEntry,
} from "../../core/rules/index.js";
import { isInside } from "../../core/util/index.js";
import type { ConfigLists, ListsResult } from "./index.js";
import path from "node:path";

/** Scripts parse the first five, which are those of eslint-find-rules. */
export const LIST_HEADINGS: Record<ListName, string> = {
  current: "current rules",
  plugin: "plugin rules",
  all: "all-available rules",
  unused: "unused rules",
  deprecated: "deprecated rules",
  rules: "rules",
};

export const SUMMARY_COLUMNS = [
  "plugin",
  "total",
  "omitted",
  "off",
  "warn",
  "error",
  "deprecated",
] as const satisfies (keyof PluginSummary)[];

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

function detailsOf(entry: BriefEntry | RuleEntry, name: ListName, { verbose, docs }: OutputOptions): Cell[] {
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

function section(entries: readonly BriefEntry[], name: ListName, outputOptions: OutputOptions, paint: Paint): string[] {
  if (entries.length === 0 && !outputOptions.verbose) return [];
  const heading = [
    "",
    paint("bold", LIST_HEADINGS[name]),
    ...(outputOptions.verbose ? [`${entries.length} rules found`] : []),
    "",
  ];
  if (outputOptions.verbose || outputOptions.docs || name === "rules")
    return [
      ...heading,
      ...aligned(
        entries.map((entry) => detailsOf(entry, name, outputOptions)),
        paint,
      ),
    ];
  return [
    ...heading,
    ...idColumns(
      entries.map(({ id, status }) => [id, (text): string => paint(STATUS_INKS[status], text)]),
      outputOptions.width,
    ),
  ];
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

export function listsAsList({ configs }: ListsResult<BriefEntry>, outputOptions: OutputOptions): string {
  const paint = painter(outputOptions);
  return joinLines(
    perConfig(withoutEmptyAddOns(outputOptions.verbose ? configs : withoutRepeatedRules(configs)), paint, ({ lists }) =>
      LIST_NAMES.flatMap((name) => (lists[name] ? section(lists[name], name, outputOptions, paint) : [])),
    ),
  );
}
