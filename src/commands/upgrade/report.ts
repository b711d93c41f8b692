import { aligned, joinLines, painter, plain, type OutputOptions, type Paint } from "../../core/output/index.js";
import { diffLines, firstRows, impactLines } from "../diff/report.js";
import type { UpgradeResult } from "./index.js";
import {
  blockerName,
  commandSections,
  differencesOf,
  findingSections,
  foldBlockers,
  needText,
  releaseText,
  rulesText,
  verdictText,
  versionsText,
} from "./phrases.js";
import { repairedText, repairSections } from "./repair-phrases.js";

const MOST_ROWS = 8;
const VERDICT_LOOKS = {
  passes: { mark: "✔", ink: "green" },
  fails: { mark: "✖", ink: "red" },
  unknown: { mark: "?", ink: "yellow" },
} as const;

function section(heading: string, lines: readonly string[], paint: Paint): string[] {
  return lines.length === 0 ? [] : ["", paint("bold", heading), ...lines];
}

/** Indents a sentence, and breaks it between words where the terminal ends. */
function wrapped(text: string, indent: string, width = Infinity): string[] {
  const lines: string[] = [];
  for (const word of plain(text).split(" ")) {
    const longer = `${lines.at(-1) ?? ""} ${word}`;
    if (lines.length > 0 && longer.length <= width) lines[lines.length - 1] = longer;
    else lines.push(indent + word);
  }
  // A word that now starts a line must not start a workflow command.
  return lines.map(plain);
}

export function upgradeAsText(result: UpgradeResult, outputOptions: OutputOptions): string {
  const paint = painter(outputOptions);
  const most = outputOptions.verbose ? Infinity : MOST_ROWS;
  const packages = aligned(
    result.packages.map((each) => [each.name, versionsText(each)]),
    paint,
    "  ",
  );
  // The repairs take the release that lifts a blocker. One without such a release stays.
  const isBrief = result.edits !== undefined && !outputOptions.verbose;
  const standing = result.blockers.filter(({ newest }) => !isBrief || newest === null);
  const blockers = foldBlockers(standing, outputOptions).map((blocker) => [
    `  ${paint("red", plain(blockerName(blocker)))} needs ${plain(needText(blocker))}`,
    ...wrapped(`${releaseText(blocker)} ${isBrief ? "" : rulesText(blocker)}`.trim(), "    ", outputOptions.width),
  ]);
  const findings = findingSections(result.findings, outputOptions).flatMap(([heading, count, rows]) => {
    const entries = rows.map(({ places, finding: { severity, message, code } }) => [
      `  ${paint(severity === "error" ? "red" : "yellow", plain(places))}  ${paint("dim", code)}`,
      ...wrapped(message, "    ", outputOptions.width),
    ]);
    return section(`${heading} (${count})`, firstRows(entries, most, paint).flat(), paint);
  });
  const differences = differencesOf(result);
  const [verdict, today] = verdictText(result);
  const commands = (heading: string, lines: readonly string[]): string[] =>
    section(
      heading,
      lines.map((line) => `  ${plain(line)}`),
      paint,
    );
  const repairs = repairSections(result, outputOptions).flatMap(([heading, rows]) => {
    const entries = rows.map(({ places, text }) => [
      ...(places === "" ? [] : [`  ${paint("dim", plain(places))}`]),
      ...wrapped(text, "    ", outputOptions.width),
    ]);
    return section(heading, firstRows(entries, most * 2, paint).flat(), paint);
  });
  const verdictLine = (of: UpgradeResult["verdict"], text: string): string =>
    paint("bold", paint(VERDICT_LOOKS[of].ink, `${VERDICT_LOOKS[of].mark} ${plain(text)}`));
  const repaired = repairedText(result);
  // Once the upgrade is made, what it would have broken is of no use.
  const ofBareUpgrade = [
    ...findings,
    ...diffLines(differences, outputOptions, most),
    ...impactLines(differences.impact, paint, most),
    "",
    `${verdictLine(result.verdict, verdict)} ${plain(today)}`.trimEnd(),
  ];
  return joinLines([
    ...section("Packages", firstRows(packages, most * 2, paint), paint),
    ...section(`Blockers (${blockers.length})`, blockers.flat(), paint),
    ...(isBrief ? [] : ofBareUpgrade),
    ...repairs,
    ...(repaired === undefined ? [] : ["", verdictLine(result.repaired?.verdict ?? result.verdict, repaired)]),
    ...commandSections(result).flatMap(([heading, lines]) => commands(heading, lines)),
  ]);
}
