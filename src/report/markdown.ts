import {
  VERDICTS,
  type DiffResult,
  type ExplainResult,
  type FindingsResult,
  type ListsResult,
  type SuggestResult,
} from "../api/index.js";
import { CHANGE_KINDS, LIST_NAMES, type Change, type SetupChange } from "../audit/index.js";
import { plural } from "../shared/index.js";
import type { Impact } from "../trial/index.js";
import { foldFindings, foldNote } from "./fold.js";
import { joinLines, plain, type Look } from "./look.js";
import { webUrl } from "./url.js";
import {
  changeText,
  deprecationOf,
  examplesText,
  impactText,
  layerText,
  originText,
  placeText,
  tallyText,
  valueText,
} from "./phrases.js";
import { CHANGE_HEADINGS, LIST_HEADINGS, SETUP_HEADINGS, SUMMARY_COLUMNS, VERDICT_HEADINGS } from "./headings.js";

/** Also keeps `@scope` from mentioning someone, and a bare address from becoming a link. */
function text(value: string): string {
  const entities = new Map([
    ["<", "&lt;"],
    [">", "&gt;"],
    ["&", "&amp;"],
    ["@", "@&#8203;"],
    [":", "&#58;"],
  ]);
  return plain(value).replace(/[\\`*_[\]<>&|~$@]|:(?=\/\/)/gu, (char) => entities.get(char) ?? `\\${char}`);
}

function code(value: string): string {
  if (value === "") return "";
  return /[`<|\\]/u.test(plain(value)) ? text(value) : `\`${plain(value)}\``;
}

function codes(values: readonly string[]): string {
  return values.map(code).join(", ");
}

function link(label: string, url: string | null): string {
  const target = webUrl(url)?.replace(/[()|]/gu, (char) => `%${char.charCodeAt(0).toString(16)}`);
  return target === undefined ? code(label) : `[${code(label)}](${target})`;
}

function table(head: readonly string[], rows: readonly (readonly string[])[]): string[] {
  return [...[head, head.map(() => "---"), ...rows].map((row) => `| ${row.join(" | ")} |`), ""];
}

/** Long tables fold, so that a pull request's comment stays short. */
function section(heading: string, count: number, body: readonly string[]): string[] {
  if (count === 0) return [];
  return count > 25
    ? ["<details>", `<summary>${heading} (${count})</summary>`, "", ...body, "</details>", ""]
    : [`### ${heading} (${count})`, "", ...body];
}

function finish(lines: readonly string[]): string {
  return `${joinLines(lines).trimEnd()}\n`;
}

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

export function explainAsMarkdown({ rule, meta, configs }: ExplainResult): string {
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
  ]);
}

function changeSections(changes: readonly Change[]): string[] {
  return CHANGE_KINDS.flatMap((kind) => {
    const alike = changes.filter((change) => change.kind === kind);
    const body = alike.some(({ files }) => files.length > 0)
      ? table(
          ["Rule", "Files", "Change"],
          alike.map((change) => [code(change.rule), codes(change.files), code(changeText(change))]),
        )
      : [...alike.map(({ rule }) => `- ${code(rule)}`), ""];
    return section(CHANGE_HEADINGS[kind], alike.length, body);
  });
}

function setupSection(setup: readonly SetupChange[]): string[] {
  const rows = setup.map((change) => [
    SETUP_HEADINGS[change.kind],
    codes(change.files),
    text(change.summary),
    text(examplesText(change)),
  ]);
  return section("Setup", rows.length, table(["What", "Files", "Change", "In the project"], rows));
}

function impactSection(impact: readonly Impact[] | undefined): string[] {
  if (!impact) return [];
  if (impact.length === 0) return ["ESLint's problems in the code are the same under both.", ""];
  const rows = impact.map((each) => [
    code(each.rule),
    String(each.before),
    String(each.after),
    impactText(each),
    codes(each.locations.slice(0, 3).map(placeText)),
  ]);
  return section(
    "Problems in the code",
    rows.length,
    table(["Rule", "Before", "After", "Change", "First new places"], rows),
  );
}

export function diffAsMarkdown({ before, after, setup, changes, impact }: DiffResult): string {
  const count = setup.length + changes.length;
  return finish([
    `## ESLint rules: ${count === 0 ? "no changes" : plural(count, "change")}`,
    "",
    `From ${code(before)} to ${code(after)}.`,
    "",
    ...setupSection(setup),
    ...changeSections(changes),
    ...impactSection(impact),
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

export function suggestAsMarkdown({ suggestions, skipped, files }: SuggestResult): string {
  return finish([
    `## ${plural(suggestions.length, "suggestion")} from ${plural(files, "file")}`,
    "",
    ...VERDICTS.flatMap((verdict) => {
      const rows = suggestions
        .filter((each) => each.verdict === verdict)
        .map((each) => [code(each.rule), code(valueText(each.value)), codes(each.files), String(each.violations)]);
      return section(VERDICT_HEADINGS[verdict], rows.length, table(["Rule", "Setting", "Files", "Violations"], rows));
    }),
    ...section(
      "Skipped",
      skipped.length,
      table(
        ["Rule", "File", "Reason"],
        skipped.map(({ rule, file, reason }) => [code(rule ?? ""), code(file ?? ""), text(reason)]),
      ),
    ),
  ]);
}
