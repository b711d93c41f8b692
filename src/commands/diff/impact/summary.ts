import path from "node:path";
import type { Location } from "../../../core/config/index.js";
import type { Reported } from "../../../core/lint/index.js";
import { cached, compareText, type Context } from "../../../core/util/index.js";
import type { LintedFile } from "./lint-sides.js";

/** ESLint's problems of one rule, in the files for which the two sides differ. */
export interface Impact {
  /** Or `(syntax error)`, or `(unused directive)`. */
  rule: string;
  before: number;
  after: number;
  /** The problems at places that had none before, how many of those have an autofix, and the first few. */
  added: number;
  fixable: number;
  locations: Location[];
  vanished: number;
}

const MOST_LOCATIONS = 5;

/** Those of `mine` that have no partner at the same place in `theirs`. */
function unmatched(mine: readonly Reported[], theirs: readonly Reported[]): Reported[] {
  const keyOf = ({ rule, line, column }: Reported): string => `${line}:${column} ${rule}`;
  const left = new Map<string, number>();
  for (const problem of theirs) left.set(keyOf(problem), (left.get(keyOf(problem)) ?? 0) + 1);
  return mine.filter((problem) => {
    const count = left.get(keyOf(problem)) ?? 0;
    left.set(keyOf(problem), count - 1);
    return count <= 0;
  });
}

/** The rules whose problems differ, or that have problems and are among `changedRules`. Most new problems first. */
export function summarizeImpact(
  files: readonly LintedFile[],
  changedRules: readonly string[],
  root: string,
  context: Context,
): Impact[] {
  const byRule = new Map<string, Impact>();
  const of = ({ rule }: Reported): Impact =>
    cached(byRule, rule, () => ({ rule, before: 0, after: 0, added: 0, fixable: 0, locations: [], vanished: 0 }));
  for (const { path: file, before, after } of files) {
    for (const problem of before.reported) of(problem).before++;
    for (const problem of after.reported) of(problem).after++;
    for (const problem of unmatched(before.reported, after.reported)) of(problem).vanished++;
    for (const problem of unmatched(after.reported, before.reported)) {
      const impact = of(problem);
      impact.added++;
      if (problem.hasFix) impact.fixable++;
      if (impact.locations.length < MOST_LOCATIONS)
        impact.locations.push({
          file: context.show(path.join(root, file)),
          line: problem.line,
          column: problem.column,
        });
    }
  }
  return [...byRule.values()]
    .filter(({ rule, added, vanished }) => added + vanished > 0 || changedRules.includes(rule))
    .sort((a, b) => b.added - a.added || b.vanished - a.vanished || compareText(a.rule, b.rule));
}

export function noteCrashes(files: readonly LintedFile[], context: Context): void {
  for (const side of ["before", "after"] as const) {
    const first = new Map<string, string>();
    for (const file of files) {
      for (const { rule, message } of file[side].crashes)
        cached(
          first,
          `${rule ?? ""} ${message}`,
          () => `${rule ?? "ESLint"} throws on ${file.path} ${side}, so its count there is too low: ${message}`,
        );
    }
    for (const note of first.values()) context.note(note);
  }
}
