import {
  inlineCode,
  markdownDocument,
  locationText,
  table,
  escapeMarkdown,
  type OutputOptions,
} from "../output/index.js";
import type { FindingsReport } from "./finding.js";
import { foldFindings, foldNote, tallyText } from "./fold.js";

export function findingsAsMarkdown({ findings }: FindingsReport, outputOptions: OutputOptions): string {
  const shown = foldFindings(findings, outputOptions);
  const rows = shown.map((finding) => [
    inlineCode(locationText(finding)),
    finding.severity,
    inlineCode(finding.code),
    escapeMarkdown(finding.message),
  ]);
  return markdownDocument([
    `## find-rules: ${findings.length === 0 ? "no problems" : tallyText(findings)}`,
    "",
    ...(rows.length > 0 ? table(["Where", "Severity", "Finding", "Message"], rows) : []),
    ...foldNote(findings, shown),
  ]);
}
