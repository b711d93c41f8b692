import {
  deprecationText,
  escapeLine,
  fitsWidth,
  joinLines,
  painter,
  perConfig,
  stackColumns,
  STATUS_COLORS,
  webUrl,
  type Cell,
  type OutputOptions,
  type Paint,
} from "../../core/output/index.js";
import { LIST_NAMES, type PluginSummary, type RuleEntry } from "../../core/rules/index.js";
import { loadLibrary, STATUSES, sum } from "../../core/util/index.js";
import type { ListsResult } from "./index.js";
import { legendLines, LIST_HEADINGS, SUMMARY_COLUMNS } from "./report.js";
import { groupSharedRules } from "./shared-rules.js";

/** A table without a frame keeps this many columns. The other cells of a row go on lines below it. */
const UNFRAMED_COLUMNS = 4;

function table(head: string[], rows: readonly string[][], colAligns: ("left" | "right")[] = []): string {
  const result = new (loadLibrary("cli-table3"))({ head, colAligns, style: { head: [], border: [], compact: true } });
  for (const row of rows) result.push(row);
  return result.toString();
}

function summaryTable(summary: readonly PluginSummary[], paint: Paint): string {
  const [, ...countColumns] = SUMMARY_COLUMNS;
  const head = SUMMARY_COLUMNS.map((column) => {
    const status = STATUSES.find((name) => name === column);
    return paint(status ? STATUS_COLORS[status] : "bold", column);
  });
  const rows = summary.map((row) => [escapeLine(row.plugin), ...countColumns.map((column) => String(row[column]))]);
  const totals = countColumns.map((column) => String(sum(summary.map((row) => row[column]))));
  if (summary.length > 1) rows.push(["all", ...totals].map((cell) => paint("bold", cell)));
  return table(head, rows, ["left", ...countColumns.map(() => "right" as const)]);
}

function rulesTable(entries: readonly RuleEntry[], outputOptions: OutputOptions, paint: Paint): string {
  const columns: [string, (entry: RuleEntry) => string][] = [
    ["rule", ({ id }): string => escapeLine(id)],
    ["status", ({ status }): string => paint(STATUS_COLORS[status], status)],
    ["type", ({ type }): string => escapeLine(type ?? "")],
    ["fixable", ({ fixable }): string => (fixable ? "yes" : "")],
  ];
  if (entries.some(({ deprecated }) => deprecated))
    columns.push(["deprecated", (entry): string => escapeLine(deprecationText(entry))]);
  if (outputOptions.docs || outputOptions.verbose) columns.push(["docs", ({ url }): string => webUrl(url) ?? ""]);
  const framed = table(
    columns.map(([name]) => paint("bold", name)),
    entries.map((entry) => columns.map(([, cell]) => cell(entry))),
  );
  const { width } = outputOptions;
  if (fitsWidth(framed.split("\n"), width)) return framed;
  // A link cannot be wrapped, so a table that is too wide for the terminal loses its frame.
  const showsDocs = outputOptions.docs || outputOptions.verbose;
  const rows = entries.map((entry): Cell[] => [
    entry.id,
    [entry.status, STATUS_COLORS[entry.status]],
    entry.type ?? "",
    entry.fixable ? "yes" : "",
    deprecationText(entry),
    [(showsDocs && webUrl(entry.url)) || "", "dim"],
  ]);
  const headings = columns.slice(0, UNFRAMED_COLUMNS).map(([name]): Cell => [name, "bold"]);
  return stackColumns([headings, ...rows], UNFRAMED_COLUMNS, paint, width).join("\n");
}

export function listsAsTable({ configs }: ListsResult, outputOptions: OutputOptions): string {
  const paint = painter(outputOptions);
  return joinLines([
    ...perConfig(
      outputOptions.width === undefined ? configs : groupSharedRules(configs),
      paint,
      ({ lists, summary }) => [
        ...(summary ? [summaryTable(summary, paint)] : []),
        ...LIST_NAMES.flatMap((name) =>
          lists[name]?.length
            ? ["", paint("bold", LIST_HEADINGS[name]), rulesTable(lists[name], outputOptions, paint)]
            : [],
        ),
      ],
    ),
    ...legendLines(configs, paint),
  ]);
}
