import type { OutputOptions } from "../output/index.js";
import { groupBy, plural, truncateList, sum, unique } from "../util/index.js";
import { CONSEQUENCES, type BaseFinding } from "./finding.js";
import { messageFor } from "./shared-findings.js";

/** The room for the rules' names where there is no terminal. */
const ROOM = 200;

function namesThatFit(rules: readonly string[], room: number): string {
  let count = rules.length;
  while (count > 1 && truncateList(rules, count).length > room) count--;
  return truncateList(rules, count);
}

function fold<Item extends BaseFinding>(alike: readonly Item[], room: number): readonly Item[] {
  const [first] = alike;
  const rules = unique(alike.flatMap(({ rule }) => rule ?? []));
  if (!first?.group || rules.length < 2) return alike;
  const { summary, advice } = first.group;
  return [{ ...first, rule: null, message: `${rules.length} ${summary}: ${namesThatFit(rules, room)}. ${advice}` }];
}

/** From so many configs on, a finding that each has is one line. */
const MANY_FILES = 3;

function foldRepeats<Item extends BaseFinding>(alike: readonly Item[]): readonly Item[] {
  const [first, ...rest] = alike;
  if (!first || rest.length === 0) return alike;
  const others = unique(alike.map(({ file }) => file)).slice(1);
  const lines = rest.flatMap(({ line }) => line ?? []).map(String);
  if (others.length === 0 && lines.length > 0)
    return [{ ...first, message: `${first.message} The same at line ${truncateList(lines)}.` }];
  if (others.length + 1 < MANY_FILES) return alike;
  const message = messageFor(first, sum(alike.map(({ affectedFiles = 0 }) => affectedFiles)));
  return [
    { ...first, message: `${message} The same in ${plural(others.length, "more file")}: ${truncateList(others, 2)}.` },
  ];
}

function byConsequence(a: BaseFinding, b: BaseFinding): number {
  return CONSEQUENCES.indexOf(a.consequence) - CONSEQUENCES.indexOf(b.consequence);
}

/** The gravest first, and one finding for each group in a file, at the place of its first. `-v` keeps each. */
export function foldFindings<Item extends BaseFinding>(
  findings: readonly Item[],
  { verbose, width = ROOM }: OutputOptions,
): readonly Item[] {
  if (verbose) return findings.toSorted(byConsequence);
  const keyOf = (finding: BaseFinding): unknown =>
    finding.group ? JSON.stringify([finding.file, finding.code, finding.severity, finding.group]) : finding;
  const inFiles = [...groupBy(findings, keyOf).values()].flatMap((alike) => fold(alike, width));
  // Each comment in a source file is a place to go to.
  const wordsOf = (finding: BaseFinding): unknown =>
    finding.file !== finding.config ? finding : `${finding.severity} ${messageFor(finding, 0)}`;
  const folded = [...groupBy(inFiles, wordsOf).values()].flatMap(foldRepeats);
  const order = unique(findings.map(({ file }) => file));
  return folded.sort(
    (a, b) =>
      byConsequence(a, b) ||
      order.indexOf(a.file) - order.indexOf(b.file) ||
      (a.line ?? Infinity) - (b.line ?? Infinity) ||
      0,
  );
}

/** Says why there are fewer lines than the tally counts. */
export function foldNote(findings: readonly BaseFinding[], shown: readonly BaseFinding[]): string[] {
  if (shown.length === findings.length) return [];
  return [`They are folded into ${plural(shown.length, "line")}; -v lists each.`];
}

export function tallyText(findings: readonly BaseFinding[]): string {
  const errors = findings.filter(({ severity }) => severity === "error").length;
  return `${plural(findings.length, "problem")} (${plural(errors, "error")}, ${plural(findings.length - errors, "warning")})`;
}
