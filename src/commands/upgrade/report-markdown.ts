import { code, finish, firstRows, plain, section, table, text, type OutputOptions } from "../../core/output/index.js";
import { diffSections } from "../diff/report-markdown.js";
import type { UpgradeResult } from "./index.js";
import {
  blockerName,
  commandSections,
  withoutMisleadingImpact,
  findingSections,
  foldBlockers,
  requirementText,
  releaseText,
  rulesText,
  verdictText,
  versionsText,
} from "./phrases.js";
import { repairedVerdictText, repairSections } from "./repair-phrases.js";

/** GitHub limits a comment to 65,536 characters. */
const MAX_ROWS = 40;
const TITLES = { passes: "the lint would pass", fails: "the lint would fail", unknown: "ESLint would start" };

/** Uses an indented code block, because a command's text could close a fenced one. */
function commandBlock(heading: string, lines: readonly string[]): string[] {
  return lines.length === 0 ? [] : [`### ${heading}`, "", ...lines.map((line) => `    ${plain(line)}`), ""];
}

export function upgradeAsMarkdown(result: UpgradeResult, outputOptions: OutputOptions): string {
  const limit = outputOptions.verbose ? Infinity : MAX_ROWS;
  const packages = result.packages.map((change) => [code(change.name), text(versionsText(change))]);
  const blockers = foldBlockers(result.blockers, outputOptions).map((blocker) => [
    code(blockerName(blocker)),
    code(requirementText(blocker)),
    text(releaseText(blocker)),
    text(rulesText(blocker)),
  ]);
  const findings = findingSections(result.findings, outputOptions).flatMap(([heading, count, rows]) => {
    const cells = rows.map(({ places, finding }) => [code(places), code(finding.code), text(finding.message)]);
    return section(heading, count, table(["Where", "Finding", "Message"], firstRows(cells, limit)), rows.length);
  });
  return finish([
    `## ESLint upgrade: ${TITLES[result.verdict]}`,
    "",
    text([...verdictText(result), repairedVerdictText(result)].filter(Boolean).join(" ")),
    "",
    ...section("Packages", packages.length, table(["Package", "Version"], firstRows(packages, limit))),
    ...section("Blockers", blockers.length, table(["Package", "Needs", "Newer release", "Rules"], blockers)),
    ...findings,
    ...diffSections(withoutMisleadingImpact(result), outputOptions, limit),
    ...repairSections(result, outputOptions).flatMap(([heading, rows]) => {
      const cells = rows.map((row) => [row.places && code(row.places), text(row.text)]);
      return section(heading, rows.length, table(["Where", "What"], firstRows(cells, limit)));
    }),
    ...commandSections(result).flatMap(([heading, lines]) => commandBlock(heading, lines)),
  ]);
}
