// Several configs, or several entries of a package, often have the same finding from a file that they share.
import { MAIN_ENTRY } from "../config/index.js";
import { groupBy, truncateList, sum, unique, uniqueBy } from "../util/index.js";
import type { BaseFinding } from "./finding.js";
import { onFiles } from "./words.js";

/** The finding's message with `count` as the number of affected files. */
export function messageWithFileCount({ message, affectedFiles }: BaseFinding, count: number): string {
  return affectedFiles ? message.replace(onFiles(affectedFiles), onFiles(count)) : message;
}

/** Findings with the same identity are duplicates. The number of affected files is not part of it. */
function identityOf(finding: BaseFinding): string {
  const { code, file, line, column } = finding;
  return JSON.stringify([code, messageWithFileCount(finding, 0), file, line, column]);
}

/** Records which entries have the finding. The message names them too, unless the main entry is among them. */
function withEntries(finding: BaseFinding, entries: string[]): BaseFinding {
  if (entries.length === 0) return finding;
  if (entries.includes(MAIN_ENTRY)) return { ...finding, entries };
  const names = truncateList(entries);
  const group = finding.group && { ...finding.group, summary: `${finding.group.summary}, in ${names}` };
  return { ...finding, entries, message: `In ${names}: ${finding.message}`, ...(group && { group }) };
}

/** Merges the duplicates of each finding into one, which has all of their entries and affected files. */
export function mergeSharedFindings(findings: readonly BaseFinding[]): BaseFinding[] {
  const findingsOfEntries = findings.filter(({ entries }) => entries);
  const byMessage = groupBy(findingsOfEntries, ({ message }) => message);
  // An entry that code derives from another entry has the same findings, but without a line. Those are merged into a
  // finding with the same message, preferably one that has a line.
  const keyOf = (finding: BaseFinding): string => {
    const isDerived = finding.entries !== undefined && finding.line === null;
    const sameMessage = isDerived ? (byMessage.get(finding.message) ?? []) : [];
    return identityOf(sameMessage.find(({ line }) => line !== null) ?? sameMessage[0] ?? finding);
  };
  return [...groupBy(findings, keyOf)].flatMap(([key, duplicates]) => {
    const finding = duplicates.find((duplicate) => identityOf(duplicate) === key);
    if (!finding) return [];
    const entries = unique(duplicates.flatMap((duplicate) => duplicate.entries ?? []));
    // Each config that uses the shared file loses checks on different files, so the counts add up.
    const onePerConfig = uniqueBy(duplicates, ({ config }) => config);
    const affectedFiles = sum(onePerConfig.map((duplicate) => duplicate.affectedFiles ?? 0));
    const total = affectedFiles > 0 && { affectedFiles, message: messageWithFileCount(finding, affectedFiles) };
    return withEntries({ ...finding, ...total }, entries);
  });
}
