import path from "node:path";
import type { ConfigLists, ListsResult } from "../api/index.js";
import { LIST_NAMES, type BriefEntry, type ListName, type RuleEntry } from "../audit/index.js";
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

/** Each config's lines, under its name if there are several. */
export function perConfig<Config extends Pick<ConfigLists, "config">>(
  configs: readonly Config[],
  paint: Paint,
  linesOf: (config: Config) => string[],
): string[] {
  return configs.flatMap((config) => {
    const lines = linesOf(config);
    return configs.length > 1 && lines.length > 0 ? ["", paint("underline", plain(config.config)), ...lines] : lines;
  });
}

/** A nested config has the deprecated rules of the config above it, and they are listed there. */
function withoutInheritedDeprecations(configs: readonly ConfigLists<BriefEntry>[]): ConfigLists<BriefEntry>[] {
  return configs.map((each) => {
    const directory = path.posix.dirname(each.config);
    const isAbove = ({ config }: ConfigLists<BriefEntry>): boolean =>
      path.posix.dirname(config) !== directory && isInside(path.posix.dirname(config), directory);
    const listed = new Set(configs.filter(isAbove).flatMap(({ lists }) => lists.deprecated?.map(({ id }) => id) ?? []));
    return {
      ...each,
      lists: { ...each.lists, deprecated: each.lists.deprecated?.filter(({ id }) => !listed.has(id)) },
    };
  });
}

export function listsAsList({ configs }: ListsResult<BriefEntry>, look: Look): string {
  const paint = painter(look);
  return joinLines(
    perConfig(look.verbose ? configs : withoutInheritedDeprecations(configs), paint, ({ lists }) =>
      LIST_NAMES.flatMap((name) => (lists[name] ? section(lists[name], name, look, paint) : [])),
    ),
  );
}
