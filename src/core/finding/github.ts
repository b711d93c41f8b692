import { joinLines, escapeLine, type OutputOptions } from "../output/index.js";
import type { FindingsReport } from "./finding.js";
import { foldFindings } from "./fold.js";

function escapeData(text: string): string {
  return escapeLine(text.replaceAll("%", "%25").replaceAll("\r", "%0D").replaceAll("\n", "%0A"));
}

function escapeProperty(text: string): string {
  return escapeData(text).replaceAll(":", "%3A").replaceAll(",", "%2C");
}

/** Formats findings as workflow commands, which GitHub Actions shows as annotations. */
export function findingsAsGithub({ findings }: FindingsReport, outputOptions: OutputOptions): string {
  return joinLines(
    foldFindings(findings, outputOptions).map(({ severity, file, line, column, code, message }) => {
      const place = line === null ? "" : `,line=${line},col=${column ?? 1}`;
      return `::${severity} file=${escapeProperty(file)}${place},title=find-rules ${code}::${escapeData(message)}`;
    }),
  );
}
