import {
  aligned,
  globsText,
  joinLines,
  painter,
  placeText,
  plain,
  type Cell,
  type OutputOptions,
  type Paint,
} from "../../core/output/index.js";
import { groupBy } from "../../core/util/index.js";
import { countText, foldChanges, hasDifferences, type DiffPart, type RowKind } from "./fold-changes.js";
import type { Impact } from "./impact/summary.js";
import type { DiffResult } from "./options.js";
import { examplesText, impactText } from "./phrases.js";
import { SETUP_HEADINGS } from "./headings.js";

const MARKS: Record<RowKind, Cell> = {
  lacks: ["-", "red"],
  "not-run": ["-", "red"],
  moved: [">", "cyan"],
  off: ["·", "gray"],
  added: ["+", "green"],
  removed: ["-", "red"],
  severity: ["~", "yellow"],
  options: ["~", "yellow"],
  available: ["+", "cyan"],
  deprecated: ["!", "yellow"],
  gone: ["-", "gray"],
};

/** The first rows of a list, and a line that counts the rest. */
export function firstRows<Row>(rows: readonly Row[], most: number, paint: Paint): readonly (Row | string)[] {
  if (rows.length <= most + 1) return rows;
  return [...rows.slice(0, most), paint("dim", `  and ${rows.length - most} more; -v lists each`)];
}

function setupLines({ setup, suffix }: DiffPart, paint: Paint, most: number): string[] {
  return [...groupBy(setup, ({ kind }) => kind)].flatMap(([kind, alike]) => [
    "",
    paint("bold", `${SETUP_HEADINGS[kind]}${suffix} (${alike.length})`),
    ...firstRows(
      alike.map((change) => [
        `  ${plain(globsText(change.files))}: ${paint(change.after === false ? "red" : "yellow", plain(change.summary))}`,
        `    ${paint("dim", plain(examplesText(change)))}`,
      ]),
      most,
      paint,
    ).flat(),
  ]);
}

/** The setup comes first, since a file that is no longer linted matters more than any rule. */
export function diffLines(
  result: Pick<DiffResult, "setup" | "changes">,
  outputOptions: OutputOptions,
  most = Infinity,
): string[] {
  const paint = painter(outputOptions);
  return foldChanges(result, outputOptions).flatMap((part) => [
    ...setupLines(part, paint, most),
    ...part.sections.flatMap(({ heading, rows }) => {
      const cells = rows.map(({ kind, subject, files, text }): Cell[] => [
        MARKS[kind],
        subject,
        [globsText(files), "dim"],
        text,
      ]);
      return ["", paint("bold", `${heading} (${rows.length})`), ...firstRows(aligned(cells, paint, "  "), most, paint)];
    }),
  ]);
}

export function impactLines(impact: readonly Impact[] | undefined, paint: Paint, most = Infinity): string[] {
  if (!impact) return [];
  const rows = impact.map((each): Cell[] => [
    each.rule,
    `${each.before} → ${each.after}`,
    [impactText(each), each.added > 0 ? "red" : "green"],
    [each.locations.slice(0, 2).map(placeText).join(" "), "dim"],
  ]);
  return [
    "",
    paint("bold", "Problems in the code"),
    ...(rows.length > 0 ? firstRows(aligned(rows, paint, "  "), most, paint) : ["  The same under both."]),
  ];
}

export function diffAsText(result: DiffResult, outputOptions: OutputOptions): string {
  if (!hasDifferences(result)) return "";
  return joinLines([
    ...diffLines(result, outputOptions),
    ...impactLines(result.impact, painter(outputOptions)),
    "",
    countText(result, outputOptions),
  ]);
}
