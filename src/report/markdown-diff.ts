import { type DiffResult } from "../api/index.js";
import { CHANGE_KINDS, type Change, type SetupChange } from "../audit/index.js";
import { plural } from "../shared/index.js";
import type { Impact } from "../trial/index.js";
import { code, codes, finish, firstRows, section, table, text } from "./markdown-parts.js";
import { changeText, examplesText, impactText, placeText } from "./phrases.js";
import { CHANGE_HEADINGS, SETUP_HEADINGS } from "./headings.js";

function changeSections(changes: readonly Change[], most: number): string[] {
  return CHANGE_KINDS.flatMap((kind) => {
    const alike = changes.filter((change) => change.kind === kind);
    const body = alike.some(({ files }) => files.length > 0)
      ? table(
          ["Rule", "Files", "Change"],
          firstRows(
            alike.map((change) => [code(change.rule), codes(change.files), code(changeText(change))]),
            most,
          ),
        )
      : [
          ...firstRows(
            alike.map(({ rule }) => [code(rule)]),
            most,
          ).map((row) => `- ${row.join()}`),
          "",
        ];
    return section(CHANGE_HEADINGS[kind], alike.length, body);
  });
}

function setupSection(setup: readonly SetupChange[], most: number): string[] {
  const rows = setup.map((change) => [
    SETUP_HEADINGS[change.kind],
    codes(change.files),
    text(change.summary),
    text(examplesText(change)),
  ]);
  return section("Setup", rows.length, table(["What", "Files", "Change", "In the project"], firstRows(rows, most)));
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
  { setup, changes, impact }: Pick<DiffResult, "setup" | "changes" | "impact">,
  most = Infinity,
): string[] {
  return [...setupSection(setup, most), ...changeSections(changes, most), ...impactSection(impact, most)];
}

export function diffAsMarkdown(result: DiffResult): string {
  const { before, after, setup, changes } = result;
  const count = setup.length + changes.length;
  return finish([
    `## ESLint rules: ${count === 0 ? "no changes" : plural(count, "change")}`,
    "",
    `From ${code(before)} to ${code(after)}.`,
    "",
    ...diffSections(result),
  ]);
}
