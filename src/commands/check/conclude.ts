// What the `check` and `prune` commands have in common: the flags about findings, the output and the exit code.
import {
  findRulesVersion,
  withEditSummary,
  type CommandCall,
  type CommandResult,
  type Flags,
} from "../../core/command/index.js";
import {
  CONSEQUENCES,
  findingsAsGithub,
  findingsAsMarkdown,
  findingsAsSarif,
  findingsAsStylish,
  isAtLeastAsSerious,
  type Consequence,
} from "../../core/finding/index.js";
import { formatJson, locationText } from "../../core/output/index.js";
import { FindRulesError, groupBy, parseChoice, plural, truncateList, unique } from "../../core/util/index.js";
import { helpFor, type Finding, type FindingOptions } from "../../findings/index.js";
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

export function thresholdOf({ failOn }: Flags): Consequence | undefined {
  return failOn === undefined ? undefined : parseChoice("value for --fail-on", failOn, CONSEQUENCES);
}

export const FINDING_FORMATS = ["stylish", "json", "markdown", "github", "sarif"];

interface ConclusionOptions {
  /** An HTML page to print in place of the report. */
  html?: string;
  /** The closing line if there are no findings. */
  allClear?: string;
  /** Whether the formats for people only count the minor findings. */
  countsMinor?: boolean;
}

/** With `--fail-on`, the consequence of a finding decides, whatever its severity. `--max-warnings` applies either way. */
function findingsThatFail(findings: readonly Finding[], { flags, printNote }: CommandCall): Finding[] {
  const { maxWarnings = -1 } = flags;
  const threshold = thresholdOf(flags);
  const warnings = findings.filter(({ severity }) => severity === "warning").length;
  const hasTooManyWarnings = maxWarnings >= 0 && warnings > maxWarnings;
  if (hasTooManyWarnings) printNote(`Too many warnings: ${warnings} (maximum: ${maxWarnings}).`);
  return findings.filter(({ severity, consequence }) => {
    if (hasTooManyWarnings && severity === "warning") return true;
    return threshold ? isAtLeastAsSerious(consequence, threshold) : severity === "error";
  });
}

/** The tally counts severities, so with `--fail-on` it does not explain the exit code. */
function describeGate(findings: readonly Finding[], flags: Flags): string | undefined {
  const threshold = thresholdOf(flags);
  if (threshold === undefined) return undefined;
  const reaching = findings.filter(({ consequence }) => isAtLeastAsSerious(consequence, threshold));
  if (reaching.length === 0) return `No problem is serious enough for --fail-on ${threshold}.`;
  return `--fail-on ${threshold} fails because of ${truncateList(unique(reaching.map(locationText)))}.`;
}

function formatFindings(
  result: FindingsResult,
  counted: readonly Finding[],
  { format, outputOptions }: CommandCall,
): string {
  if (format === "json") return formatJson(result);
  if (format === "sarif") return findingsAsSarif(result, helpFor(result.findings), findRulesVersion());
  const reporter = { markdown: findingsAsMarkdown, github: findingsAsGithub }[format ?? ""] ?? findingsAsStylish;
  return reporter({ ...result, counted }, outputOptions);
}

/** Formats the findings and decides whether the command fails. */
export function concludeFindings(
  call: CommandCall,
  result: FindingsResult,
  { html, allClear = "No problems.", countsMinor = false }: ConclusionOptions = {},
): CommandResult {
  const failing = new Set(findingsThatFail(result.findings, call));
  // The reason for a failure is always shown, even if it is minor.
  const isCounted = (finding: Finding): boolean => finding.minor === true && !failing.has(finding);
  const counted = countsMinor && !call.outputOptions.verbose ? result.findings.filter(isCounted) : [];
  for (const [reason, findings] of groupBy(result.findings, ({ leftBecause }) => leftBecause))
    if (reason !== undefined)
      call.printNote(`--fix did not change ${truncateList(findings.map(locationText))}, because ${reason}.`);
  const isClean = result.findings.length === 0;
  const report = {
    output: html ?? formatFindings(result, counted, call),
    failed: failing.size > 0,
    closing: isClean ? allClear : describeGate(result.findings, call.flags),
  };
  const fixed = result.fixed ?? [];
  const fixedLines = fixed.map((finding) => `Fixed ${locationText(finding)}: ${finding.repair ?? finding.message}`);
  const concluded = withEditSummary(call, result.edits, "fix", plural(fixed.length, "problem"), report, fixedLines);
  return isClean && result.edits?.length === 0
    ? { ...concluded, closing: `${allClear} ${concluded.closing ?? ""}` }
    : concluded;
}
