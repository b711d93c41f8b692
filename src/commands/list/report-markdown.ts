import {
  inlineCode,
  deprecationText,
  markdownDocument,
  link,
  table,
  escapeMarkdown,
  configTitleOf,
} from "../../core/output/index.js";
import { LIST_NAMES, type ListName, type PluginSummary, type RuleEntry } from "../../core/rules/index.js";
import type { ListsResult } from "./index.js";
import { legendOf, LIST_HEADINGS, SUMMARY_COLUMNS, withoutEmptyAddOns } from "./report.js";
import { groupSharedRules } from "./shared-rules.js";

function summaryTable(summary: readonly PluginSummary[]): string[] {
  const cellsOf = (row: PluginSummary): string[] =>
    SUMMARY_COLUMNS.map((column) => (column === "plugin" ? inlineCode(row.plugin) : String(row[column])));
  return table(SUMMARY_COLUMNS, summary.map(cellsOf));
}

function listSection(name: ListName, entries: readonly RuleEntry[]): string[] {
  const columns: [heading: string, cell: (entry: RuleEntry) => string][] = [
    ["Rule", ({ id, url }): string => link(id, url)],
    ["Status", ({ status }): string => status],
    ["Type", ({ type }): string => escapeMarkdown(type ?? "")],
    ["Fixable", ({ fixable }): string => (fixable ? "yes" : "")],
    ["Deprecated", (entry): string => escapeMarkdown(deprecationText(entry))],
  ];
  if (name === "unused") {
    columns.push(["Recommended", ({ recommended }): string => (recommended ? "yes" : "")]);
    columns.push(["Description", ({ description }): string => escapeMarkdown(description ?? "")]);
  }
  const headings = columns.map(([heading]) => heading);
  const rows = entries.map((entry) => columns.map(([, cell]) => cell(entry)));
  return [`## ${LIST_HEADINGS[name]}`, "", ...(rows.length > 0 ? table(headings, rows) : ["None.", ""])];
}

export function listsAsMarkdown(result: ListsResult): string {
  const configs = withoutEmptyAddOns(groupSharedRules(result.configs));
  return markdownDocument([
    ...configs.flatMap((config) => {
      const { lists, summary } = config;
      const title = configTitleOf(config, configs);
      // The title of several configs is a phrase, and not a path.
      const format = result.configs.some((other) => other.config === config.config) ? inlineCode : escapeMarkdown;
      return [
        ...(title === undefined ? [] : [`# ${format(title)}`, ""]),
        ...(summary ? summaryTable(summary) : []),
        ...LIST_NAMES.flatMap((name) => (lists[name] ? listSection(name, lists[name]) : [])),
      ];
    }),
    ...legendOf(configs).map((line) => `- ${line}`),
  ]);
}
