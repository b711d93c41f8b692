import type { ExplainResult, FindingsResult, ListsResult } from "../api/index.js";
import { LIST_NAMES } from "../audit/index.js";
import { foldFindings, foldNote } from "./fold.js";
import { type Look } from "./look.js";
import { code, codes, finish, link, table, text } from "./markdown-parts.js";
import { deprecationOf, layerText, originText, placeText, runByText, tallyText, valueText } from "./phrases.js";
import { LIST_HEADINGS, SUMMARY_COLUMNS } from "./headings.js";

export function listsAsMarkdown({ configs }: ListsResult): string {
  return finish(
    configs.flatMap(({ config, lists, summary }) => [
      ...(configs.length > 1 ? [`# ${code(config)}`, ""] : []),
      ...(summary
        ? table(
            SUMMARY_COLUMNS,
            summary.map((row) =>
              SUMMARY_COLUMNS.map((column) => (column === "plugin" ? code(row.plugin) : String(row[column]))),
            ),
          )
        : []),
      ...LIST_NAMES.flatMap((name) => {
        const rows = lists[name]?.map((entry) => [
          link(entry.id, entry.url),
          entry.status,
          text(entry.type ?? ""),
          entry.fixable ? "yes" : "",
          text(deprecationOf(entry)),
        ]);
        if (!rows) return [];
        return [
          `## ${LIST_HEADINGS[name]}`,
          "",
          ...(rows.length > 0 ? table(["Rule", "Status", "Type", "Fixable", "Deprecated"], rows) : ["None.", ""]),
        ];
      }),
    ]),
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
