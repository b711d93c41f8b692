import {
  code,
  codes,
  finish,
  firstRows,
  placeText,
  section,
  table,
  text,
  type OutputOptions,
} from "../../core/output/index.js";
import { countText, foldChanges, hasDifferences, type DiffPart } from "./fold-changes.js";
import type { Impact } from "./impact/summary.js";
import type { DiffResult } from "./options.js";
import { examplesText, impactText } from "./phrases.js";
import { SETUP_HEADINGS } from "./headings.js";

function changeSections({ sections }: DiffPart, most: number): string[] {
  return sections.flatMap(({ heading, rows }) => {
    const cells = firstRows(
      rows.map((row) => [code(row.subject), codes(row.files), row.text && code(row.text)]),
      most,
    );
    const body = rows.some(({ files }) => files.length > 0)
      ? table(["Rule", "Files", "Change"], cells)
      : [...cells.map((row) => `- ${row.filter(Boolean).join(": ")}`), ""];
    return section(heading, rows.length, body);
  });
}

function setupSection({ setup, suffix }: DiffPart, most: number): string[] {
  const rows = setup.map((change) => [
    SETUP_HEADINGS[change.kind],
    codes(change.files),
    text(change.summary),
    text(examplesText(change)),
  ]);
  return section(
    `Setup${suffix}`,
    rows.length,
    table(["What", "Files", "Change", "In the project"], firstRows(rows, most)),
  );
}

function impactSection(impact: readonly Impact[] | undefined, most: number): string[] {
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
    table(["Rule", "Before", "After", "Change", "First new places"], firstRows(rows, most)),
  );
}

/** No table has more than `most` rows. */
export function diffSections(
  result: Pick<DiffResult, "setup" | "changes" | "impact">,
  outputOptions: OutputOptions,
  most = Infinity,
): string[] {
  const parts = foldChanges(result, outputOptions).flatMap((part) => [
    ...setupSection(part, most),
    ...changeSections(part, most),
  ]);
  return [...parts, ...impactSection(result.impact, most)];
}

export function diffAsMarkdown(result: DiffResult, outputOptions: OutputOptions): string {
  const { before, after } = result;
  return finish([
    `## ESLint rules: ${hasDifferences(result) ? countText(result, outputOptions) : "no changes"}`,
    "",
    `From ${code(before)} to ${code(after)}.`,
    "",
    ...diffSections(result, outputOptions),
  ]);
}
