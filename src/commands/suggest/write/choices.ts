// The state that the steps of adopt.ts share.
import type { ConfigWithOrigins } from "../../../core/config/index.js";
import type { LintSetup } from "../../../core/edit/index.js";
import type { RuleTrial, RunnerOptions } from "../../../core/lint/index.js";
import type { Skipped } from "../candidates.js";
import type { Fixers } from "../fixers.js";
import type { PresetChoice } from "../presets/preset-trials.js";
import type { Starter } from "../starter/starter.js";
import type { Choice, Verdict } from "../suggestion.js";

export interface AdoptSetup extends LintSetup {
  configsWithOrigins: readonly ConfigWithOrigins[];
  starter: Starter | undefined;
  fixers: Fixers;
  options: RunnerOptions & { dryRun?: boolean };
}

export function trialOf({ search }: Choice): RuleTrial {
  return search.trial([]);
}

export function isAdoptable({ suggestion: { verdict }, search }: Choice, fixers: Fixers): boolean {
  if (verdict === "fixable") return fixers.mayFix(search.candidate.rule);
  return verdict !== "rest";
}

/**
 * Whether a free rule's fixer may clean up after other changes. A free rule promises no change to the code, so its
 * fixer must be vetted, even if `--rule` names the rule.
 */
export function mayTidy({ suggestion: { verdict, vetted } }: Choice): boolean {
  return verdict === "free" && vetted;
}

/** The rules and presets that are still to be adopted, and why the others were given up. */
export class PendingChoices {
  readonly givenUp: Skipped[] = [];

  constructor(
    public remaining: readonly Choice[],
    public presets: readonly PresetChoice[] = [],
  ) {}

  get isEmpty(): boolean {
    return this.remaining.length + this.presets.length === 0;
  }

  /** Turns these rules off beside the presets that add them. Returns whether any was still on. */
  turnOff(rules: readonly string[]): boolean {
    const enabled = this.presets.flatMap(({ addedRules, off }) =>
      addedRules.filter(({ rule }) => rules.includes(rule.id) && !off.has(rule.id)).map(({ rule }) => ({ rule, off })),
    );
    for (const { rule, off } of enabled) off.set(rule.id, "violated");
    return enabled.length > 0;
  }

  /** Drops a preset, and records the reason. Returns `false` if `choice` is `undefined`. */
  giveUpPreset(choice: PresetChoice | undefined, reason: string): boolean {
    if (!choice) return false;
    this.presets = this.presets.filter((other) => other !== choice);
    this.givenUp.push({ file: null, rule: choice.preset.name, reason });
    return true;
  }

  withVerdict(...verdicts: Verdict[]): Choice[] {
    return this.remaining.filter(({ suggestion }) => verdicts.includes(suggestion.verdict));
  }

  /** Drops these rules, and records the reason. Returns whether any of them was still to be adopted. */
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
