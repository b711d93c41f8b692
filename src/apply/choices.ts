import type { Choice, RuleTrial, Skipped, Verdict } from "../trial/index.js";
import type { AdoptOptions } from "./setup.js";

export function trialOf({ search }: Choice): RuleTrial {
  return search.trial([]);
}

export function mayFix({ search }: Choice, fixType: readonly string[] = []): boolean {
  const { fixable, type } = search.candidate.rule;
  return fixable && (fixType.length === 0 || fixType.includes(type ?? ""));
}

export function isAdoptable(choice: Choice, { fix, fixType }: AdoptOptions): boolean {
  const { verdict } = choice.suggestion;
  if (verdict === "fixable") return fix === true && mayFix(choice, fixType);
  return verdict !== "rest";
}

/** The rules that are still to be adopted, and why the others were given up. */
export class Choices {
  readonly givenUp: Skipped[] = [];

  constructor(public remaining: readonly Choice[]) {}

  withVerdict(...verdicts: Verdict[]): Choice[] {
    return this.remaining.filter(({ suggestion }) => verdicts.includes(suggestion.verdict));
  }

  /** Returns whether any of these rules was left to give up. */
  giveUp(rules: readonly string[], reason: string, file: string | null = null): boolean {
    const before = this.remaining.length;
    for (const rule of rules) {
      const kept = this.remaining.filter(({ suggestion }) => suggestion.rule !== rule);
      if (kept.length < this.remaining.length) this.givenUp.push({ file, rule, reason });
      this.remaining = kept;
    }
    return this.remaining.length < before;
  }
}
