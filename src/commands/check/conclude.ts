// What the `check` and `prune` commands have in common: the flags about findings, the output and the exit code.
import {
  findRulesVersion,
  withEditSummary,
  type CommandCall,
  type CommandResult,
  type Flags,
} from "../../core/command/index.js";
import { findingsAsGithub, findingsAsMarkdown, findingsAsSarif, findingsAsStylish } from "../../core/finding/index.js";
import { formatJson, locationText } from "../../core/output/index.js";
import { FindRulesError, groupBy, plural, truncateList } from "../../core/util/index.js";
import { helpFor, type FindingOptions } from "../../findings/index.js";
import type { FindingsResult } from "./index.js";

export function findingOptionsOf({ severity = [], exclude }: Flags): FindingOptions {
  const pairs = severity.map((pair) => {
    const [, code, level] = /^([^=:]+)[=:](.+)$/u.exec(pair) ?? [];
    if (code === undefined)
      throw new FindRulesError(`--severity takes finding=level, as in redundant=error, not "${pair}".`);
    return [code, level] as const;
  });
  return { severity: Object.fromEntries(pairs), exclude };
}

export const FINDING_FORMATS = ["stylish", "json", "markdown", "github", "sarif"];

interface ConclusionOptions {
  /** An HTML page to print in place of the report. */
  html?: string;
  /** The closing line if there are no findings. */
  allClear?: string;
}

/** Formats the findings and decides whether the command fails. */
export function concludeFindings(
  call: CommandCall,
  result: FindingsResult,
  { html, allClear = "No problems." }: ConclusionOptions = {},
): CommandResult {
  const { maxWarnings = -1 } = call.flags;
  const sarif = (data: FindingsResult): string => findingsAsSarif(data, helpFor(data.findings), findRulesVersion());
  const reporter =
    { json: formatJson, sarif, markdown: findingsAsMarkdown, github: findingsAsGithub }[call.format ?? ""] ??
    findingsAsStylish;
  const warnings = result.findings.filter(({ severity }) => severity === "warning").length;
  const hasTooManyWarnings = maxWarnings >= 0 && warnings > maxWarnings;
  if (hasTooManyWarnings) call.printNote(`Too many warnings: ${warnings} (maximum: ${maxWarnings}).`);
  for (const [reason, findings] of groupBy(result.findings, ({ leftBecause }) => leftBecause))
    if (reason !== undefined)
      call.printNote(`--fix leaves ${truncateList(findings.map(locationText))}, since ${reason}.`);
  const isClean = result.findings.length === 0;
  const hasErrors = warnings < result.findings.length;
  const report = {
    output: html ?? reporter(result, call.outputOptions),
    failed: hasTooManyWarnings || hasErrors,
    closing: isClean ? allClear : undefined,
  };
  const fixed = result.fixed ?? [];
  const fixedLines = fixed.map((finding) => `Fixed ${locationText(finding)}: ${finding.repair ?? finding.message}`);
  const concluded = withEditSummary(call, result.edits, "fix", plural(fixed.length, "problem"), report, fixedLines);
  return isClean && result.edits?.length === 0
    ? { ...concluded, closing: `${allClear} ${concluded.closing ?? ""}` }
    : concluded;
}
