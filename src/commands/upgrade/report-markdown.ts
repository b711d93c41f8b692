import { code, finish, firstRows, plain, section, table, text, type OutputOptions } from "../../core/output/index.js";
import { diffSections } from "../diff/report-markdown.js";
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

/** GitHub takes a comment of 65,536 characters at most. */
const MOST_ROWS = 40;
const TITLES = { passes: "the lint would pass", fails: "the lint would fail", unknown: "ESLint would start" };

/** An indented block, which no text in it can end. */
function commands(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`### ${heading}`, "", ...lines.map((line) => `    ${plain(line)}`), ""];
}

export function upgradeAsMarkdown(result: UpgradeResult, outputOptions: OutputOptions): string {
  const most = outputOptions.verbose ? Infinity : MOST_ROWS;
  const packages = result.packages.map((each) => [code(each.name), text(versionsText(each))]);
  const blockers = foldBlockers(result.blockers, outputOptions).map((blocker) => [
    code(blockerName(blocker)),
    code(needText(blocker)),
    text(releaseText(blocker)),
    text(rulesText(blocker)),
  ]);
  const findings = findingSections(result.findings, outputOptions).flatMap(([heading, count, rows]) => {
    const cells = rows.map(({ places, finding }) => [code(places), code(finding.code), text(finding.message)]);
    return section(heading, count, table(["Where", "Finding", "Message"], firstRows(cells, most)), rows.length);
  });
  return finish([
    `## ESLint upgrade: ${TITLES[result.verdict]}`,
    "",
    text([...verdictText(result), repairedText(result)].filter(Boolean).join(" ")),
    "",
    ...section("Packages", packages.length, table(["Package", "Version"], firstRows(packages, most))),
    ...section("Blockers", blockers.length, table(["Package", "Needs", "Newer release", "Rules"], blockers)),
    ...findings,
    ...diffSections(differencesOf(result), outputOptions, most),
    ...repairSections(result, outputOptions).flatMap(([heading, rows]) => {
      const cells = rows.map((row) => [row.places && code(row.places), text(row.text)]);
      return section(heading, rows.length, table(["Where", "What"], firstRows(cells, most)));
    }),
    ...commandSections(result).flatMap(([heading, lines]) => commands(heading, lines)),
  ]);
}
