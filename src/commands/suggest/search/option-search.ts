import type { Installation } from "../../../core/eslint/index.js";
import {
  NO_VIOLATIONS,
  type LintTarget,
  type Measurement,
  type RuleTrial,
  type ScopeId,
} from "../../../core/lint/index.js";
import { fingerprint } from "../../../core/util/index.js";
import type { Candidate } from "../candidates.js";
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
import { WorstFiles } from "./worst-files.js";

export interface Tolerance {
  maxViolations: number;
  /** Count to the end, also where the verdict is settled. */
  counts: boolean;
}

let nextId = 0;

/**
 * Finds one rule's best options, in passes over files. `SearchState` has its states.
 * The current options start as the defaults, and only a clearly better alternative replaces them.
 */
export class OptionSearch {
  readonly id = nextId++;
  readonly optionSets: OptionSetFactory;
  readonly worstFiles = new WorstFiles();
  /** Options that were replaced or tied on the sample, and are tried again on all files. */
  readonly #toRetry = new Map<string, OptionSet>();
  #state: SearchState = { name: "counting" };
  #current: OptionSet;
  #hasRun = false;
  /** What is counted beside the current options. Between passes: what the next one will count. */
  alternatives: OptionSet[] = [];

  constructor(
    readonly candidate: Candidate,
    private readonly scopeIds: ReadonlySet<ScopeId>,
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

  /** Whether the rule has had anything to look at in any file. If not, a count of zero shows nothing. */
  get hasRun(): boolean {
    return this.#hasRun;
  }

  /** Whether no other options have replaced those that it started with. */
  get hasInitialOptions(): boolean {
    return this.#current.variations.length === 0;
  }

  get isRunning(): boolean {
    return this.#state.name === "counting" || this.#state.name === "comparing";
  }

  trial(alternatives: readonly OptionSet[] = this.alternatives, asksFixes = this.candidate.rule.fixable): RuleTrial {
    const variants = [this.#current, ...alternatives].map(({ variant }) => variant);
    return { id: this.id, rule: this.candidate.rule.id, scopeIds: this.scopeIds, asksFixes, variants };
  }

  startOnNewFiles(): void {
    this.alternatives = [...this.#toRetry.values()].filter((set) => set !== this.#current);
    this.#startPass({ name: "counting" });
  }

  /** Starts a pass over the same files, and trusts no earlier count. */
  recount(): void {
    this.#startPass({ name: "counting" });
  }

  /** Starts a pass over the same files, which stops once no alternative is left. */
  compareAlternatives(): void {
    this.#startPass({ name: "comparing", counted: { ...this.#current }, earlierStopReason: stopReasonOf(this.#state) });
  }

  #startPass(state: SearchState): void {
    if (this.#state.name === "crashed") return;
    for (const set of [this.#current, ...this.alternatives]) resetCounts(set);
    this.worstFiles.clear();
    this.#state = state;
  }

  /** Takes in one file. Returns whether the trial has changed. */
  record(target: LintTarget, { tallies, crashes, ran }: Measurement): boolean {
    this.#hasRun ||= ran.has(this.id);
    const message = crashes.get(this.#current.variant.id);
    if (message !== undefined) {
      this.#state = { name: "crashed", target, message };
      return true;
    }

    const found = tallies.get(this.#current.variant.id) ?? NO_VIOLATIONS;
    for (const set of [this.#current, ...this.alternatives])
      addCounts(set, target.file, tallies.get(set.variant.id), found);
    this.#hasRun ||= found.violations > 0;
    this.worstFiles.add(target, found.violations);

    const hasDropped = this.#dropAlternatives(crashes);
    this.#stopIfDecided();
    return hasDropped || !this.isRunning;
  }

  /** Drops those that throw or are far worse. Returns whether there were any. */
  #dropAlternatives(crashes: Measurement["crashes"]): boolean {
    const before = this.alternatives.length;
    const farWorse = this.alternatives.filter((set) => isFarWorse(set, this.#current));
    // One may come back: should later files be in its style, they become the worst files.
    this.optionSets.forget(farWorse);
    this.alternatives = this.alternatives.filter((set) => !farWorse.includes(set) && !crashes.has(set.variant.id));
    return this.alternatives.length < before;
  }

  #stopIfDecided(): void {
    if (this.#state.name === "comparing" && this.alternatives.length === 0) {
      Object.assign(this.#current, this.#state.counted);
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
   * If `{ before: false }` was best and `{ after: false }` better too, the next pass tries both together.
   * Another value for `before` is instead compared with the best one.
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
