import { foldFindings } from "../../core/finding/index.js";
import { placeText, type OutputOptions } from "../../core/output/index.js";
import { groupBy, plural, truncateList } from "../../core/util/index.js";
import type { Finding } from "../../findings/index.js";
import type { Blocker } from "./blockers.js";
import type { PackageChange } from "./compare.js";
import type { UpgradeResult } from "./index.js";

// What the terminal and Markdown both say about an upgrade.

const BREAKING: readonly Finding["code"][] = ["cannot-lint", "unknown-rule", "invalid-options", "unread-file"];

export function versionsText({ before, after }: PackageChange): string {
  if (before === null) return `${after}, new`;
  return before === after ? `${after}, as it is` : `${before} → ${after}`;
}

/** A package with no rules of its own is left to the dependency that brings it, if that is a blocker too. */
export function foldBlockers(blockers: readonly Blocker[], { verbose }: OutputOptions): readonly Blocker[] {
  const isImplied = ({ via, peer, rules }: Blocker): boolean =>
    !rules?.enabled.length && blockers.some((other) => other.package === via && other.peer === peer);
  return verbose ? blockers : blockers.filter((blocker) => !isImplied(blocker));
}

export function blockerName({ package: name, version, via }: Blocker): string {
  return `${name} ${version}${via === null ? "" : ` (through ${via})`}`;
}

export function needText({ peer, range }: Blocker): string {
  return `${peer === "node" ? "Node" : peer} ${range}`;
}

export function releaseText({ peer, peerVersion, newest, latest }: Blocker): string {
  if (newest !== null) return `Its release ${newest} accepts ${peer === "node" ? "Node" : peer} ${peerVersion}.`;
  if (peer === "node") return `This is Node ${peerVersion}.`;
  return latest === null
    ? `Whether a newer release accepts ${peer} ${peerVersion} is not known.`
    : `No newer release accepts ${peer} ${peerVersion}.`;
}

export function rulesText({ rules }: Blocker): string {
  if (!rules?.enabled.length) return "";
  const { enabled, throwing } = rules;
  if (enabled.length === 1) return `Its enabled rule ${throwing.length > 0 ? "throws" : "runs all the same"}.`;
  if (throwing.length === 0) return `Its ${enabled.length} enabled rules run all the same.`;
  return `${throwing.length} of its ${enabled.length} enabled rules ${throwing.length === 1 ? "throws" : "throw"}.`;
}

/** The changes and their impact, as a reader needs them. */
export function differencesOf(result: UpgradeResult): UpgradeResult {
  // "The same problems" would mislead where the lint fails for another reason, such as a rule that throws.
  const isBesideThePoint = result.verdict === "fails" && result.impact?.length === 0;
  return { ...result, impact: isBesideThePoint ? undefined : result.impact };
}

export interface FindingRow {
  places: string;
  finding: Finding;
}

/** The findings under their headings. Those that differ only in their place make one row. */
export function findingSections(
  findings: readonly Finding[],
  outputOptions: OutputOptions,
): [heading: string, number, FindingRow[]][] {
  const section = (heading: string, own: readonly Finding[]): [string, number, FindingRow[]] => {
    const groups = groupBy(foldFindings(own, outputOptions), (finding) =>
      outputOptions.verbose ? finding : finding.message,
    );
    const rows = [...groups.values()].flatMap((alike) =>
      alike.slice(0, 1).map((finding) => ({ finding, places: truncateList(alike.map(placeText)) })),
    );
    return [heading, own.length, rows];
  };
  const isBreaking = ({ code }: Finding): boolean => BREAKING.includes(code);
  return [
    section("What stops working", findings.filter(isBreaking)),
    section(
      "Other new findings",
      findings.filter((finding) => !isBreaking(finding)),
    ),
  ];
}

/** The verdict, and how the lint ends today where that bears on it. */
export function verdictText({ lint: { before, after } }: UpgradeResult): [verdict: string, today: string] {
  const failsToday = `It fails today${after.verdict === "fails" ? " too" : ""}: ${before.reasons.join("; ")}.`;
  const today = { fails: failsToday, passes: after.verdict === "fails" ? "It passes today." : "", unknown: "" }[
    before.verdict
  ];
  if (after.verdict === "fails") return [`Your lint would fail: ${after.reasons.join("; ")}.`, today];
  if (after.verdict === "unknown")
    return ["ESLint would start. Whether your lint would pass is not known, since no rule ran on your files.", today];
  return [`Your lint would pass${after.warnings ? `, with ${plural(after.warnings, "warning")}` : ""}.`, today];
}

/** What to type next, under its headings. */
export function commandSections({ retry, commands, write, install, repaired }: UpgradeResult): [string, string[]][] {
  if (install !== undefined) return [["To install it", [install]]];
  const isRepaired = repaired !== undefined && repaired.repairs.length + repaired.debt.length > 0;
  return [
    ["To try it with the newer releases", retry === null || isRepaired ? [] : [retry]],
    [isRepaired ? "To upgrade, with the repairs" : "To upgrade", repaired ? [write] : commands],
    ["Or by hand", repaired ? commands : []],
  ];
}
