import type { DiffResult } from "../../api/index.js";
import { CHANGE_KINDS, type ChangeKind, type SetupChange } from "../../audit/index.js";
import { groupBy, plural } from "../../shared/index.js";
import type { Impact } from "../../trial/index.js";
import { aligned, joinLines, painter, plain, type Cell, type Look, type Paint } from "../look.js";
import { changeText, examplesText, globsText, impactText, placeText } from "../phrases.js";
import { CHANGE_HEADINGS, SETUP_HEADINGS } from "../headings.js";

const MARKS: Record<ChangeKind, Cell> = {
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

function setupLines(setup: readonly SetupChange[], paint: Paint, most: number): string[] {
  return [...groupBy(setup, ({ kind }) => kind)].flatMap(([kind, alike]) => [
    "",
    paint("bold", `${SETUP_HEADINGS[kind]} (${alike.length})`),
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
  { setup, changes }: Pick<DiffResult, "setup" | "changes">,
  paint: Paint,
  most = Infinity,
): string[] {
  const ofRules = CHANGE_KINDS.flatMap((kind) => {
    const rows = changes
      .filter((change) => change.kind === kind)
      .map((change): Cell[] => [MARKS[kind], change.rule, [globsText(change.files), "dim"], changeText(change)]);
    return rows.length === 0
      ? []
      : [
          "",
          paint("bold", `${CHANGE_HEADINGS[kind]} (${rows.length})`),
          ...firstRows(aligned(rows, paint, "  "), most, paint),
        ];
  });
  return [...setupLines(setup, paint, most), ...ofRules];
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

export function diffAsText(result: DiffResult, look: Look): string {
  const count = result.setup.length + result.changes.length;
  if (count === 0) return "";
  const paint = painter(look);
  return joinLines([...diffLines(result, paint), ...impactLines(result.impact, paint), "", plural(count, "change")]);
}
