// Several configs, or several entries of a package, often have the same finding from a file that they share.
import { MAIN_ENTRY } from "../../config/index.js";
import { groupBy, someOf, unique } from "../../shared/index.js";
import type { Finding } from "./finding.js";

function placeOf({ code, message, file, line, column }: Finding): string {
  return JSON.stringify([code, message, file, line, column]);
}

/** The message names the entries that have the finding, unless the main one is among them. */
function forEntries(finding: Finding, entries: string[]): Finding {
  if (entries.length === 0) return finding;
  if (entries.includes(MAIN_ENTRY)) return { ...finding, entries };
  const names = someOf(entries);
  const group = finding.group && { ...finding.group, summary: `${finding.group.summary}, in ${names}` };
  return { ...finding, entries, message: `In ${names}: ${finding.message}`, ...(group && { group }) };
}

/** Reports each finding once. */
export function mergeSharedFindings(findings: readonly Finding[]): Finding[] {
  const byMessage = groupBy(
    findings.filter(({ entries }) => entries),
    ({ message }) => message,
  );
  // An entry that code derives from another has that one's findings, without a line.
  const keyOf = (finding: Finding): string => {
    const isDerived = finding.entries !== undefined && finding.line === null;
    const alike = isDerived ? (byMessage.get(finding.message) ?? []) : [];
    return placeOf(alike.find(({ line }) => line !== null) ?? alike[0] ?? finding);
  };
  return [...groupBy(findings, keyOf)].flatMap(([key, alike]) => {
    const finding = alike.find((each) => placeOf(each) === key);
    return finding ? forEntries(finding, unique(alike.flatMap(({ entries }) => entries ?? []))) : [];
  });
}
