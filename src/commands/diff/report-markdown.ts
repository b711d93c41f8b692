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
import { countText, foldChanges, hasDifferences, type DiffPart } from "./fold-changes.js";
import type { Impact } from "./impact/summary.js";
import type { Differences, DiffResult } from "./options.js";
import { examplesText, impactText } from "./phrases.js";
import { SETUP_HEADINGS } from "./headings.js";

function changeSections({ sections }: DiffPart, maxRows: number): string[] {
  return sections.flatMap(({ heading, rows }) => {
    const cells = truncateTableRows(
      rows.map((row) => [inlineCode(row.subject), inlineCodeList(row.files), row.text && inlineCode(row.text)]),
      maxRows,
    );
    const body = rows.some(({ files }) => files.length > 0)
      ? table(["Rule", "Files", "Change"], cells)
      : [...cells.map((row) => `- ${row.filter(Boolean).join(": ")}`), ""];
    return markdownSection(heading, rows.length, body);
  });
}

function setupSection({ setup, suffix }: DiffPart, maxRows: number): string[] {
  const rows = setup.map((change) => [
    SETUP_HEADINGS[change.kind],
    inlineCodeList(change.files),
    escapeMarkdown(change.summary),
    escapeMarkdown(examplesText(change)),
  ]);
  return markdownSection(
    `Setup${suffix}`,
    rows.length,
    table(["What", "Files", "Change", "In the project"], truncateTableRows(rows, maxRows)),
  );
}

function impactSection(impact: readonly Impact[] | undefined, maxRows: number): string[] {
  if (!impact) return [];
  if (impact.length === 0) return ["ESLint's problems in the code are the same under both.", ""];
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
    table(["Rule", "Before", "After", "Change", "First new places"], truncateTableRows(rows, maxRows)),
  );
}

/** Each table is cut off after `maxRows` rows. */
export function diffSections(result: Differences, outputOptions: OutputOptions, maxRows = Infinity): string[] {
  const parts = foldChanges(result, outputOptions).flatMap((part) => [
    ...setupSection(part, maxRows),
    ...changeSections(part, maxRows),
  ]);
  return [...parts, ...impactSection(result.impact, maxRows)];
}

export function diffAsMarkdown(result: DiffResult, outputOptions: OutputOptions): string {
  const { before, after } = result;
  return markdownDocument([
    `## ESLint rules: ${hasDifferences(result) ? countText(result, outputOptions) : "no changes"}`,
    "",
    `From ${inlineCode(before)} to ${inlineCode(after)}.`,
    "",
    ...diffSections(result, outputOptions),
  ]);
}
