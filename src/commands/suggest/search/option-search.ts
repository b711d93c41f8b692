// Finds the options with which a rule best fits the code. Take `indent`, whose default is four spaces, and code that
// is indented by two spaces, including its `case` clauses:
//
// Round 1  counts the violations of the default. Each single change of an option is then tried on the few files with
//          the most violations. `[2]` resolves most of them, so it becomes an alternative.
// Round 2  counts the default and `[2]` side by side. `[2]` is clearly better, and becomes the current options. Single
//          changes are tried again, and `[2, { SwitchCase: 1 }]` becomes an alternative.
// Round 3  finds that this alternative has no violations. It replaces `[2]`, and nothing is left to try.
//
// create-searches.ts    creates an `OptionSearch` for each candidate rule.
// run-searches.ts       runs the rounds, first on a few files and then on all. One pass serves all the searches.
// This file             counts one rule's violations in a pass, and decides at its end which options are current.
// search-state.ts       lists the states of a search.
// compare-options.ts    has the thresholds for "clearly better", "tied" and "far worse".
// find-alternatives.ts  tries the single changes, and keeps those that choose another style rather than check less.
// variations.ts         reads the possible single changes from the rule's schema.
// option-set.ts         turns changes into valid options, and holds their counts.
import type { Installation } from "../../../core/eslint/index.js";
import {
  NO_VIOLATIONS,
  type LintTarget,
  type Measurement,
  type RuleTrial,
  type ScopeId,
} from "../../../core/lint/index.js";
import { fingerprint } from "../../../core/util/index.js";
import type { CandidateRule } from "../candidates.js";
import {
  changeSameOption,
  isClearlyBetter,
  isEvenSplit,
  isFarWorse,
  isSecondStyle,
  isTied,
} from "./compare-options.js";
import { addCounts, OptionSetFactory, resetCounts, type OptionSet } from "./option-set.js";
import { stopReasonOf, type SearchState, type StopReason } from "./search-state.js";

export interface Tolerance {
  /** A rule with at most this many violations gets the verdict "near", as in nearly free. */
  maxViolations: number;
  /** Whether to keep counting after a rule has too many violations to be suggested. */
  counts: boolean;
}

const MAX_WORST_FILES = 3;

/** The few small files with the most violations of a rule, on which other options are cheap to try. */
class WorstFiles {
  readonly #ranked: { target: LintTarget; density: number }[] = [];

  get targets(): LintTarget[] {
    return this.#ranked.map(({ target }) => target);
  }

  add(target: LintTarget, violations: number): void {
    if (violations === 0) return;
    // Small files with many violations are the cheapest tests. The cap and the offset keep extremes from winning.
    this.#ranked.push({ target, density: Math.min(violations, 30) / Math.sqrt(target.size + 2000) });
    this.#ranked.sort((a, b) => b.density - a.density).splice(MAX_WORST_FILES);
  }

  clear(): void {
    this.#ranked.length = 0;
  }
}

let nextId = 0;

/**
 * The search for one rule's best options. The current options start as those of the candidate, which are usually the
 * rule's defaults, and only a clearly better alternative replaces them.
 */
export class OptionSearch {
  readonly id = nextId++;
  readonly optionSets: OptionSetFactory;
  readonly worstFiles = new WorstFiles();
  /** Option sets that were replaced or tied on the first few files. They are tried again on all files. */
  readonly #toRetry = new Map<string, OptionSet>();
  #state: SearchState = { name: "counting" };
  #current: OptionSet;
  #hasRun = false;
  /** The option sets that this pass counts beside the current one. Between passes, those that the next will count. */
  alternatives: OptionSet[] = [];

  constructor(
    readonly candidate: CandidateRule,
    readonly scopeIds: ReadonlySet<ScopeId>,
    eslint: Installation,
    private readonly tolerance: Tolerance,
  ) {
    this.optionSets = new OptionSetFactory(candidate, eslint);
    this.#current = this.optionSets.initial();
  }

  get state(): SearchState {
    return this.#state;
  }

  get current(): OptionSet {
    return this.#current;
  }

  /** Whether the rule has had anything to check in any file. If not, a count of zero violations proves nothing. */
  get hasRun(): boolean {
    return this.#hasRun;
  }

  /** Whether the current options are still those that the search started with. */
  get hasInitialOptions(): boolean {
    return this.#current.variations.length === 0;
  }

  get isRunning(): boolean {
    return this.#state.name === "counting" || this.#state.name === "comparing";
  }

  /** Describes what the linter must run: the current options as the first variant, and then the alternatives. */
  trial(alternatives: readonly OptionSet[] = this.alternatives, asksFixes = this.candidate.rule.fixable): RuleTrial {
    const variants = [this.#current, ...alternatives].map(({ variant }) => variant);
    return { id: this.id, rule: this.candidate.rule.id, scopeIds: this.scopeIds, asksFixes, variants };
  }

  startOnNewFiles(): void {
    this.alternatives = [...this.#toRetry.values()].filter((set) => set !== this.#current);
    this.#startPass({ name: "counting" });
  }

  /** Starts another pass over the same files, in which the current options are counted again too. */
  recount(): void {
    this.#startPass({ name: "counting" });
  }

  /** Starts another pass over the same files, which stops as soon as no alternative is left. */
  compareAlternatives(): void {
    this.#startPass({
      name: "comparing",
      earlierCounts: { ...this.#current },
      earlierStopReason: stopReasonOf(this.#state),
    });
  }

  #startPass(state: SearchState): void {
    if (this.#state.name === "crashed") return;
    for (const set of [this.#current, ...this.alternatives]) resetCounts(set);
    this.worstFiles.clear();
    this.#state = state;
  }

  /** Adds one file's result. Returns whether the trial has changed, because an alternative or the search has ended. */
  record(target: LintTarget, { tallies, crashes, ran }: Measurement): boolean {
    this.#hasRun ||= ran.has(this.id);
    const message = crashes.get(this.#current.variant.id);
    if (message !== undefined) {
      this.#state = { name: "crashed", target, message };
      return true;
    }

    const currentTally = tallies.get(this.#current.variant.id) ?? NO_VIOLATIONS;
    for (const set of [this.#current, ...this.alternatives])
      addCounts(set, target.file, tallies.get(set.variant.id), currentTally);
    this.#hasRun ||= currentTally.violations > 0;
    this.worstFiles.add(target, currentTally.violations);

    const hasDropped = this.#dropAlternatives(crashes);
    this.#stopIfDecided();
    return hasDropped || !this.isRunning;
  }

  /** Drops the alternatives that throw or are far worse than the current options. Returns whether there were any. */
  #dropAlternatives(crashes: Measurement["crashes"]): boolean {
    const before = this.alternatives.length;
    const farWorse = this.alternatives.filter((set) => isFarWorse(set, this.#current));
    // A dropped alternative may be found again: if later files follow its style, they become the worst files.
    this.optionSets.forget(farWorse);
    this.alternatives = this.alternatives.filter((set) => !farWorse.includes(set) && !crashes.has(set.variant.id));
    return this.alternatives.length < before;
  }

  #stopIfDecided(): void {
    if (this.#state.name === "comparing" && this.alternatives.length === 0) {
      Object.assign(this.#current, this.#state.earlierCounts);
      this.#stop(this.#state.earlierStopReason ?? "already-counted");
    } else if (this.#hasTooManyViolations()) this.#stop("too-many-violations");
    else if (this.#isEvenlySplit()) this.#stop("even-split");
  }

  #stop(stopReason: StopReason): void {
    this.#state = { name: "stopped", stopReason };
  }

  #hasTooManyViolations(): boolean {
    const { counts, maxViolations } = this.tolerance;
    if (counts) return false;
    return [this.#current, ...this.alternatives].every((set) => set.violations > maxViolations && set.unfixable > 0);
  }

  #isEvenlySplit(): boolean {
    if (!this.alternatives.some((set) => isEvenSplit(set, this.#current))) return false;
    return !this.alternatives.some((set) => isClearlyBetter(set, this.#current));
  }

  /** Ends a pass. Returns whether a clearly better alternative has replaced the current options. */
  conclude(): boolean {
    if (this.#state.name === "crashed") return false;
    const stopReason = stopReasonOf(this.#state);
    const ties = this.alternatives.filter((set) => isTied(set, this.#current));
    const [best, ...alsoBetter] = this.alternatives
      .filter((set) => isClearlyBetter(set, this.#current))
      .sort((a, b) => a.violations - b.violations || a.options.length - b.options.length);

    if (best) {
      this.#replaceCurrent(best, alsoBetter, ties);
      this.#state = { name: "concluded", stopReason };
      return true;
    }
    for (const tie of ties) this.#toRetry.set(fingerprint(tie.options), tie);
    this.alternatives = [];
    const splitWith = ties.find((tie) => isSecondStyle(tie, this.#current))?.options;
    this.#state = { name: "concluded", stopReason, splitWith };
    return false;
  }

  /**
   * Makes `best` the current options, and chooses the alternatives for the next pass. If `{ before: false }` was best
   * and `{ after: false }` was better too, that pass tries both together. Another value for `before` cannot be combined
   * with `best`, so it is compared with `best` instead.
   */
  #replaceCurrent(best: OptionSet, alsoBetter: readonly OptionSet[], ties: readonly OptionSet[]): void {
    this.#current.expectedResolved = 0;
    this.#toRetry.set(fingerprint(this.#current.options), this.#current);
    this.#current = best;

    this.alternatives = [];
    const additions = alsoBetter.filter((set) => !changeSameOption(set, best)).flatMap(({ variations }) => variations);
    const combined = additions.length > 0 && this.optionSets.vary(best, additions);
    if (combined) this.alternatives.push(combined);
    if (best.violations > 0)
      this.alternatives.push(...[...alsoBetter, ...ties].filter((set) => changeSameOption(set, best)));
  }
}
