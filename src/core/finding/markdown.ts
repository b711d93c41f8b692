import { code, finish, placeText, table, text, type OutputOptions } from "../output/index.js";
import type { FindingsReport } from "./finding.js";
import { foldFindings, foldNote, tallyText } from "./fold.js";

export function findingsAsMarkdown({ findings }: FindingsReport, outputOptions: OutputOptions): string {
  const shown = foldFindings(findings, outputOptions);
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
