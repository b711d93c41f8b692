import fs from "node:fs";
import { firstLineOf } from "../shared/index.js";
import { countProblems, CRASH, increases, ruleOfKey, type Problems } from "./problems.js";
import type { Experiment } from "./types.js";
import type { Workbench } from "./workbench.js";

/** The rules to adopt, each with its one variant. */
export interface Troupe {
  /** Those whose fixes are applied. */
  fixers: Experiment[];
  /** Free rules, whose fixes tidy up after those. */
  followers: Experiment[];
  others: Experiment[];
}

export interface Blame {
  rule: string;
  /** The rule that its fixes offend; itself if they leave violations. */
  offends: string;
}

export interface Rehearsal {
  /** Left out if the fixes change nothing. */
  change?: { before: string; after: string };
  blames: Blame[];
}

/** What ESLint would report with the new rules added. */
export function problemsWith(bench: Workbench, file: string, text: string, adopted: readonly Experiment[]): Problems {
  const rules = new Set(adopted.map(({ rule }) => rule));
  const own = bench.lint(file, text).filter(({ ruleId }) => !rules.has(ruleId ?? ""));
  return countProblems([...own, ...bench.report(file, text, adopted).filter(({ fatal }) => !fatal)]);
}

function tryFixes(bench: Workbench, file: string, before: string, { fixers, followers, others }: Troupe): Rehearsal {
  const { text: after, fired } = bench.fix(file, before, [...fixers, ...followers]);
  if (fired.size === 0) return { blames: [] };
  const adopted = [...fixers, ...followers, ...others];
  const baseline = problemsWith(bench, file, before, adopted);
  const tolerated = new Map([...baseline].filter(([key]) => !fixers.some(({ rule }) => rule === ruleOfKey(key))));
  const offended = [...increases(tolerated, problemsWith(bench, file, after, adopted)).keys()];
  if (offended.length === 0) return { change: { before, after }, blames: [] };

  // Each rule's fixes are tried alone, to see whose they were.
  const suspects = fixers.filter(({ rule }) => fired.has(rule));
  const blames = suspects.flatMap((suspect) => {
    const alone = problemsWith(bench, file, bench.fix(file, before, [suspect, ...followers]).text, adopted);
    const worse = increases(new Map([...baseline].filter(([key]) => ruleOfKey(key) !== suspect.rule)), alone);
    return offended.filter((key) => worse.has(key)).map((key) => ({ rule: suspect.rule, offends: ruleOfKey(key) }));
  });
  if (blames.length > 0) return { blames };
  // Only together do they go wrong. Giving up one may be enough.
  const offends = ruleOfKey(offended[0] ?? "");
  const last = suspects.findLast(({ rule }) => rule !== offends)?.rule ?? offends;
  return { blames: [{ rule: last, offends }] };
}

/** Applies the new rules' fixes in memory, and names the rules whose fixes would leave the file worse. */
export function rehearse(bench: Workbench, file: string, troupe: Troupe): Rehearsal {
  const before = fs.readFileSync(file, "utf8");
  try {
    return tryFixes(bench, file, before, troupe);
  } catch (error) {
    const fired = bench.report(file, before, troupe.fixers).flatMap(({ ruleId }) => ruleId ?? []);
    return { blames: fired.slice(0, 1).map((rule) => ({ rule, offends: `${CRASH} ${firstLineOf(error)}` })) };
  }
}
