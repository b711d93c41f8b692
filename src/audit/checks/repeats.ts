// One cause can show as several problems: in each config that inherits it, and under several codes at one line.
import type { ResolvedConfig } from "../../config/index.js";
import { cached, groupBy } from "../../shared/index.js";
import { consequenceOf, isLikelyMisspelt } from "./consequence.js";
import type { FindingCode, Problem } from "./problem.js";

/** Drops what a config has from a config above it, if that one has the same problem. `kindOf` tells problems apart. */
export function withoutInherited(problems: readonly Problem[], kindOf: (problem: Problem) => string): Problem[] {
  const inherits = new Map<ResolvedConfig, Map<ResolvedConfig, boolean>>();
  const isBelow = (config: ResolvedConfig, parent: ResolvedConfig): boolean =>
    cached(
      cached(inherits, config, () => new Map()),
      parent,
      () => config.layersFrom(parent).length > 0,
    );
  const keyOf = (problem: Problem): unknown =>
    problem.author.own ? problem : JSON.stringify([kindOf(problem), problem.rule, problem.author.package]);
  const repeats = [...groupBy(problems, keyOf).values()].flatMap((alike) =>
    alike.filter(({ config }) => alike.some((other) => other.config !== config && isBelow(config, other.config))),
  );
  const dropped = new Set(repeats);
  return problems.filter((problem) => !dropped.has(problem));
}

/** Its advice is to delete the line, or to turn the rule off for good. That settles all else about it. */
export function advisesRemoval(problem: Problem): boolean {
  if (problem.code === "shadowed") return problem.loss === undefined;
  if (problem.code === "unknown-rule") return problem.isOff && !isLikelyMisspelt(problem);
  return problem.code === "redundant" || ("prettierObjectsTo" in problem && problem.prettierObjectsTo === "rule");
}

/** Whose advice is given where several are about one setting, and none is a removal. */
const PRECEDENCE: readonly FindingCode[] = ["unknown-rule", "invalid-options", "cannot-lint", "shadowed", "deprecated"];

function precedenceOf({ code }: Problem): number {
  return PRECEDENCE.includes(code) ? PRECEDENCE.indexOf(code) : PRECEDENCE.length;
}

/** The problems of one setting. */
export interface Merged {
  /** It gives the code and the level. */
  gravest: Problem;
  /** It gives the words. */
  advising: Problem;
  all: Problem[];
}

/** Joins the problems that have different codes and are about the same key. */
export function bySetting(problems: readonly Problem[], isError: (problem: Problem) => boolean): Merged[] {
  const single = (problem: Problem): Merged => ({ gravest: problem, advising: problem, all: [problem] });
  const keyOf = (problem: Problem): unknown => (problem.rule !== null && problem.author.member) || problem;
  return [...groupBy(problems, keyOf).values()].flatMap((all): Merged[] => {
    const ranked = all.toSorted((a, b) => Number(isError(b)) - Number(isError(a)) || precedenceOf(a) - precedenceOf(b));
    const [gravest] = ranked;
    if (!gravest || all.every(({ code }) => code === gravest.code)) return all.map(single);
    // What a redundant line repeats would stop ESLint just the same.
    const settles = (problem: Problem): boolean =>
      advisesRemoval(problem) && (problem.code !== "redundant" || consequenceOf(gravest) !== "stops");
    return [{ gravest, advising: ranked.find(settles) ?? gravest, all }];
  });
}
