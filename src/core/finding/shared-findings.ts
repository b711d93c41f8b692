// Several configs, or several entries of a package, often have the same finding from a file that they share.
import { MAIN_ENTRY } from "../config/index.js";
import { groupBy, truncateList, sum, unique, uniqueBy } from "../util/index.js";
import type { BaseFinding } from "./finding.js";
import { onFiles } from "./words.js";

/** The message, for another number of affected files. */
export function messageFor({ message, affectedFiles }: BaseFinding, count: number): string {
  return affectedFiles ? message.replace(onFiles(affectedFiles), onFiles(count)) : message;
}

function placeOf(finding: BaseFinding): string {
  const { code, file, line, column } = finding;
  return JSON.stringify([code, messageFor(finding, 0), file, line, column]);
}

/** The message names the entries that have the finding, unless the main one is among them. */
function forEntries(finding: BaseFinding, entries: string[]): BaseFinding {
  if (entries.length === 0) return finding;
  if (entries.includes(MAIN_ENTRY)) return { ...finding, entries };
  const names = truncateList(entries);
  const group = finding.group && { ...finding.group, summary: `${finding.group.summary}, in ${names}` };
  return { ...finding, entries, message: `In ${names}: ${finding.message}`, ...(group && { group }) };
}

/** Reports each finding once. */
export function mergeSharedFindings(findings: readonly BaseFinding[]): BaseFinding[] {
  const byMessage = groupBy(
    findings.filter(({ entries }) => entries),
    ({ message }) => message,
  );
  // An entry that code derives from another has that one's findings, without a line.
  const keyOf = (finding: BaseFinding): string => {
    const isDerived = finding.entries !== undefined && finding.line === null;
    const alike = isDerived ? (byMessage.get(finding.message) ?? []) : [];
    return placeOf(alike.find(({ line }) => line !== null) ?? alike[0] ?? finding);
  };
  return [...groupBy(findings, keyOf)].flatMap(([key, alike]) => {
    const finding = alike.find((each) => placeOf(each) === key);
    if (!finding) return [];
    const entries = unique(alike.flatMap((each) => each.entries ?? []));
    // Each application that takes in a shared config loses its checks on files of its own.
    const affectedFiles = sum(uniqueBy(alike, ({ config }) => config).map((each) => each.affectedFiles ?? 0));
    const total = affectedFiles > 0 && { affectedFiles, message: messageFor(finding, affectedFiles) };
    return forEntries({ ...finding, ...total }, entries);
  });
}
