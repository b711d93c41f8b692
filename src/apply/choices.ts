import type { Choice, Fixers, RuleTrial, Skipped, Verdict } from "../trial/index.js";

export function trialOf({ search }: Choice): RuleTrial {
  return search.trial([]);
}

export function isAdoptable({ suggestion: { verdict }, search }: Choice, fixers: Fixers): boolean {
  if (verdict === "fixable") return fixers.mayFix(search.candidate.rule);
  return verdict !== "rest";
}

/** A free rule promises no change to the code, so its fixer runs only if it is vetted, even if it was named. */
export function mayTidy({ suggestion: { verdict, vetted } }: Choice): boolean {
  return verdict === "free" && vetted;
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
