import type { ExplainResult, FindingsResult, ListsResult } from "../api/index.js";
import { LIST_NAMES, type ListName, type PluginSummary, type RuleEntry } from "../audit/index.js";
import { foldFindings, foldNote } from "./fold.js";
import { titleOf, withoutEmptyAddOns } from "./list.js";
import { type Look } from "./look.js";
import { code, codes, finish, link, table, text } from "./markdown-parts.js";
import { deprecationOf, layerText, originText, placeText, runByText, tallyText, valueText } from "./phrases.js";
import { LIST_HEADINGS, SUMMARY_COLUMNS } from "./headings.js";

function summaryTable(summary: readonly PluginSummary[]): string[] {
  const cellsOf = (row: PluginSummary): string[] =>
    SUMMARY_COLUMNS.map((column) => (column === "plugin" ? code(row.plugin) : String(row[column])));
  return table(SUMMARY_COLUMNS, summary.map(cellsOf));
}

function listSection(name: ListName, entries: readonly RuleEntry[]): string[] {
  const columns: [heading: string, cell: (entry: RuleEntry) => string][] = [
    ["Rule", ({ id, url }): string => link(id, url)],
    ["Status", ({ status }): string => status],
    ["Type", ({ type }): string => text(type ?? "")],
    ["Fixable", ({ fixable }): string => (fixable ? "yes" : "")],
    ["Deprecated", (entry): string => text(deprecationOf(entry))],
  ];
  if (name === "unused") {
    columns.push(["Recommended", ({ recommended }): string => (recommended ? "yes" : "")]);
    columns.push(["Description", ({ description }): string => text(description ?? "")]);
  }
  const headings = columns.map(([heading]) => heading);
  const rows = entries.map((entry) => columns.map(([, cell]) => cell(entry)));
  return [`## ${LIST_HEADINGS[name]}`, "", ...(rows.length > 0 ? table(headings, rows) : ["None.", ""])];
}

export function listsAsMarkdown(result: ListsResult): string {
  const configs = withoutEmptyAddOns(result.configs);
  return finish(
    configs.flatMap((config) => {
      const { lists, summary } = config;
      const title = titleOf(config, configs);
      return [
        ...(title === undefined ? [] : [`# ${code(title)}`, ""]),
        ...(summary ? summaryTable(summary) : []),
        ...LIST_NAMES.flatMap((name) => (lists[name] ? listSection(name, lists[name]) : [])),
      ];
    }),
  );
}

export function explainAsMarkdown(result: ExplainResult): string {
  const { rule, meta, configs } = result;
  return finish([
    `## ${link(rule, meta?.url ?? null)}`,
    "",
    text(
      [meta?.description, meta?.deprecated ? `Deprecated: ${deprecationOf(meta)}.` : null].filter(Boolean).join(". "),
    ),
    "",
    ...configs.flatMap(({ config, settings, effective }) => [
      `### ${code(config)}`,
      "",
      ...(settings.length > 0
        ? table(
            ["Setting", "From", "Layer", "Files"],
            settings.map((each) => [
              code(valueText(each.value)),
              code(originText(each)),
              text(layerText(each)),
              codes(each.files),
            ]),
          )
        : []),
      ...table(
        ["Files", "In force"],
        effective.map(({ files, value }) => [codes(files), code(valueText(value))]),
      ),
    ]),
    text(runByText(result) ?? ""),
  ]);
}

export function findingsAsMarkdown({ findings }: FindingsResult, look: Look): string {
  const shown = foldFindings(findings, look);
  const rows = shown.map((finding) => [
    code(placeText(finding)),
    finding.severity,
    code(finding.code),
    text(finding.message),
  ]);
  return finish([
    `## find-rules: ${findings.length === 0 ? "no problems" : tallyText(findings)}`,
    "",
    ...(rows.length > 0 ? table(["Where", "Severity", "Finding", "Message"], rows) : []),
    ...foldNote(findings, shown),
  ]);
}
