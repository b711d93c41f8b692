import {
  inlineCode,
  inlineCodeList,
  markdownDocument,
  truncateTableRows,
  locationText,
  markdownSection,
  table,
  escapeMarkdown,
  type OutputOptions,
} from "../../core/output/index.js";
import {
  countText,
  foldChanges,
  groupByEntries,
  hasAnythingToReport,
  type DiffPart,
  type FoldableChanges,
} from "./fold-changes.js";
import type { Impact } from "./impact/summary.js";
import type { DiffResult } from "./options.js";
import { examplesText, impactText, newOptionsText } from "./phrases.js";
import { SETUP_HEADINGS } from "./headings.js";
import { verdictText } from "./release/reasons.js";

function changeSections({ sections }: DiffPart, maxRows: number): string[] {
  return sections.flatMap(({ heading, rows }) => {
    const cells = truncateTableRows(
      rows.map((row) => [
        inlineCode(row.subject),
        inlineCodeList(row.files),
        row.text && inlineCode(row.text),
        row.direction ?? "",
      ]),
      maxRows,
    );
    const body = rows.some(({ files }) => files.length > 0)
      ? table(["Rule", "Files", "Change", "Direction"], cells)
      : [...cells.map((row) => `- ${row.filter(Boolean).join(": ")}`), ""];
    return markdownSection(escapeMarkdown(heading), rows.length, body);
  });
}

function setupSection({ setup, suffix }: DiffPart, maxRows: number): string[] {
  const rows = setup.map((change) => [
    SETUP_HEADINGS[change.kind],
    inlineCodeList(change.files),
    escapeMarkdown(change.summary),
    change.direction,
    escapeMarkdown(examplesText(change)),
  ]);
  return markdownSection(
    escapeMarkdown(`Setup${suffix}`),
    rows.length,
    table(["What", "Files", "Change", "Direction", "In the project"], truncateTableRows(rows, maxRows)),
  );
}

export function impactSection(impact: readonly Impact[] | undefined, maxRows = Infinity): string[] {
  if (!impact) return [];
  if (impact.length === 0) return ["ESLint reports the same problems with both configs.", ""];
  const rows = impact.map((ruleImpact) => [
    inlineCode(ruleImpact.rule),
    String(ruleImpact.before),
    String(ruleImpact.after),
    impactText(ruleImpact),
    inlineCodeList(ruleImpact.locations.slice(0, 3).map(locationText)),
  ]);
  return markdownSection(
    "Problems in the code",
    rows.length,
    table(["Rule", "Before", "After", "Change", "First new problems"], truncateTableRows(rows, maxRows)),
  );
}

/** Each table is cut off after `maxRows` rows. */
export function diffSections(
  result: FoldableChanges & Pick<DiffResult, "impact">,
  outputOptions: OutputOptions,
  maxRows = Infinity,
): string[] {
  const parts = foldChanges(result, outputOptions).flatMap((part) => [
    ...setupSection(part, maxRows),
    ...changeSections(part, maxRows),
  ]);
  return [...parts, ...impactSection(result.impact, maxRows)];
}

function newOptionSections(result: DiffResult): string[] {
  return [...groupByEntries(result.newOptions, result)].flatMap(([suffix, rules]) => {
    const items = rules.map((change) => `- ${inlineCode(change.rule)} ${escapeMarkdown(newOptionsText(change))}`);
    return markdownSection(escapeMarkdown(`New options${suffix}`), rules.length, [...items, ""]);
  });
}

export function diffAsMarkdown(result: DiffResult, outputOptions: OutputOptions): string {
  const { before, after, release } = result;
  const published = (result.package?.changes ?? []).map(({ bump, summary }) => [escapeMarkdown(summary), bump]);
  return markdownDocument([
    `## ESLint rules: ${hasAnythingToReport(result) ? countText(result, outputOptions) : "no changes"}`,
    "",
    `From ${inlineCode(before)} to ${inlineCode(after)}.`,
    "",
    ...diffSections(result, outputOptions),
    ...newOptionSections(result),
    ...markdownSection("The package", published.length, table(["Change", "Bump"], published)),
    ...(release ? [`The version bump is ${escapeMarkdown(verdictText(release))}.`] : []),
  ]);
}
