import { judgeOptions, type Installation } from "../../eslint/index.js";
import { fingerprint, once } from "../../shared/index.js";
import {
  MOST_LOCATIONS,
  NO_VIOLATIONS,
  type Experiment,
  type Outcome,
  type Place,
  type Subject,
  type Tally,
  type Variant,
} from "../types.js";
import type { Candidate } from "./candidates.js";
import { OptionSpace, type Variation } from "./variations.js";

/** One option set, and how it has fared on the files so far. */
export interface Contender extends Tally {
  variant: Variant;
  /** As they would be written. */
  options: unknown[];
  variations: readonly Variation[];
  /** The files where it and the incumbent differ. */
  disputed: number;
  /** The violations that it is known to settle, in files that may be yet to come. */
  promise: number;
  locations: { file: string; line: number; column: number }[];
}

export interface Tolerance {
  maxViolations: number;
  /** Count to the end, also where the verdict is settled. */
  counts: boolean;
}

/** An option is the project's style if it settles at least this many violations for each that it brings. */
const CLEAR_WIN = 3;
/** Before all files are seen, it takes more to decide. */
const EARLY = { ratio: 10, violations: 40, files: 8 };
/** A split this even, over this many files, will not turn into a clear win. */
const EVEN = { ratio: 2, files: 80 };
const WITNESSES = 3;

let nextId = 0;

/** Finds one rule's best options. The incumbent starts as the defaults, and only a clear win replaces it. */
export class Study {
  readonly id = nextId++;
  readonly space = once(() => new OptionSpace(this.candidate.rule, this.eslint));
  incumbent: Contender;
  challengers: Contender[] = [];
  /** The options that lost or tied on earlier files, to be heard again on more. */
  readonly #rivals = new Map<string, Contender>();
  readonly #tried = new Set<string>();
  /** Small files with many of the incumbent's violations, where other options are tried first. */
  witnesses: { subject: Subject; worth: number }[] = [];
  hasEvidence = false;
  /** Why this pass needs no more files: it cannot be free, fixable or near; it is split; or its count is known. */
  settled: "hopeless" | "split" | "known" | undefined;
  /** The incumbent's result on these files, while it is only run again for the challengers' sake. */
  #known: { incumbent: Contender; settled: Study["settled"] } | undefined;
  /** The code follows these options about as much as the incumbent's. */
  splitWith: unknown[] | undefined;
  crash: { subject: Subject; message: string } | undefined;

  constructor(
    readonly candidate: Candidate,
    readonly where: ReadonlySet<Place>,
    private readonly eslint: Installation,
    private readonly tolerance: Tolerance,
  ) {
    this.incumbent = this.#create(
      candidate.options,
      judgeOptions(candidate.rule, candidate.options, eslint).options,
      [],
    );
  }

  #create(options: unknown[], filled: unknown[], variations: readonly Variation[]): Contender {
    this.#tried.add(fingerprint(filled));
    return {
      ...NO_VIOLATIONS,
      disputed: 0,
      promise: 0,
      locations: [],
      options,
      variations,
      variant: { id: nextId++, options: filled },
    };
  }

  /** The incumbent with these changes, if ESLint accepts that and it is new. */
  vary(variations: readonly Variation[]): Contender[] {
    const options = this.space().apply(this.incumbent.options, variations);
    const judged = options && judgeOptions(this.candidate.rule, options, this.eslint);
    if (!judged || judged.errors.length > 0 || this.#tried.has(fingerprint(judged.options))) return [];
    return [this.#create(options, judged.options, variations)];
  }

  /** Lets options that showed no effect be tried again on other files. */
  forget(contenders: readonly Contender[]): void {
    for (const { variant } of contenders) this.#tried.delete(fingerprint(variant.options));
  }

  experiment(challengers = this.challengers, asksFixes = this.candidate.rule.fixable): Experiment {
    return {
      id: this.id,
      rule: this.candidate.rule.id,
      where: this.where,
      asksFixes,
      variants: [this.incumbent, ...challengers].map(({ variant }) => variant),
    };
  }

  get isRunning(): boolean {
    return !this.settled && !this.crash;
  }

  /** Prepares for a pass over other files. */
  restart(): void {
    this.challengers = [...this.#rivals.values()].filter((rival) => rival !== this.incumbent);
    this.repeat(false);
  }

  /** Prepares for another pass over the same files. */
  repeat(isCountKnown: boolean): void {
    this.#known = isCountKnown ? { incumbent: { ...this.incumbent }, settled: this.settled } : undefined;
    for (const contender of [this.incumbent, ...this.challengers])
      Object.assign(contender, NO_VIOLATIONS, { disputed: 0, locations: [] });
    this.witnesses = [];
    this.settled = undefined;
    this.splitWith = undefined;
  }

  resolvedBy({ violations, introduced }: Tally, incumbent: Tally = this.incumbent): number {
    return incumbent.violations - (violations - introduced);
  }

  #wins(challenger: Contender): boolean {
    return this.resolvedBy(challenger) >= Math.max(1, CLEAR_WIN * challenger.introduced);
  }

  /** Whether it settles most of the incumbent's violations, and so is another style and no mere refinement. */
  #rivalsWholly(challenger: Contender): boolean {
    return this.resolvedBy(challenger) * 2 >= this.incumbent.violations;
  }

  #isEven(challenger: Contender): boolean {
    const counts = [this.resolvedBy(challenger), challenger.introduced];
    return (
      challenger.disputed >= EVEN.files &&
      this.#rivalsWholly(challenger) &&
      Math.max(...counts) < EVEN.ratio * Math.min(...counts)
    );
  }

  /** Takes in one file. Returns whether the experiment has changed. */
  record(subject: Subject, { tallies, crashes }: Outcome): boolean {
    const crash = crashes.get(this.incumbent.variant.id);
    if (crash !== undefined) this.crash = { subject, message: crash };
    const reference = tallies.get(this.incumbent.variant.id) ?? NO_VIOLATIONS;
    for (const contender of [this.incumbent, ...this.challengers]) {
      const found = tallies.get(contender.variant.id) ?? NO_VIOLATIONS;
      const room = MOST_LOCATIONS - contender.locations.length;
      for (const place of tallies.get(contender.variant.id)?.locations.slice(0, room) ?? [])
        contender.locations.push({ file: subject.file, ...place });
      contender.violations += found.violations;
      contender.unfixable += found.unfixable;
      contender.introduced += found.introduced;
      if (found.introduced > 0 || found.violations !== reference.violations) contender.disputed++;
    }
    if (reference.violations > 0) {
      this.witnesses.push({ subject, worth: Math.min(reference.violations, 30) / Math.sqrt(subject.size + 2000) });
      this.witnesses = this.witnesses.sort((a, b) => b.worth - a.worth).slice(0, WITNESSES);
    }

    const before = this.challengers.length;
    const isBeaten = (challenger: Contender): boolean =>
      challenger.disputed >= EARLY.files &&
      challenger.introduced >=
        Math.max(EARLY.violations, EARLY.ratio * Math.max(challenger.promise, this.resolvedBy(challenger)));
    // A beaten challenger may come back: should its style prevail later, those files become the witnesses.
    this.forget(this.challengers.filter(isBeaten));
    this.challengers = this.challengers.filter(
      (challenger) => !isBeaten(challenger) && !crashes.has(challenger.variant.id),
    );
    const isHopeless = ({ violations, unfixable }: Contender): boolean =>
      violations > this.tolerance.maxViolations && unfixable > 0;
    if (this.#known && this.challengers.length === 0) {
      Object.assign(this.incumbent, this.#known.incumbent);
      this.settled = this.#known.settled ?? "known";
    } else if (!this.tolerance.counts && [this.incumbent, ...this.challengers].every(isHopeless))
      this.settled = "hopeless";
    else if (this.challengers.some((each) => this.#isEven(each)) && !this.challengers.some((each) => this.#wins(each)))
      this.settled = "split";
    return !this.isRunning || this.challengers.length < before;
  }

  /** Ends a pass: a clear winner takes over. Returns whether one did. */
  conclude(): boolean {
    const { incumbent, challengers } = this;
    const wins = (challenger: Contender): boolean => this.#wins(challenger);
    const loses = (challenger: Contender): boolean => challenger.introduced >= CLEAR_WIN * this.resolvedBy(challenger);
    const [best, ...others] = challengers
      .filter(wins)
      .sort((a, b) => a.violations - b.violations || a.options.length - b.options.length);
    const ties = challengers.filter((challenger) => !wins(challenger) && !loses(challenger));
    this.challengers = [];
    if (!best) {
      this.splitWith = ties.find((tie) => this.#rivalsWholly(tie))?.options;
      for (const tie of ties) this.#rivals.set(fingerprint(tie.options), tie);
      return false;
    }
    this.#rivals.set(fingerprint(incumbent.options), Object.assign(incumbent, { promise: 0 }));
    this.incumbent = best;
    // Options that each won alone are confirmed together, and those for the same option are heard against the winner.
    const pathsOf = ({ variations }: Contender): string[] => variations.map(({ path }) => path.join());
    const isAlternative = (other: Contender): boolean => pathsOf(other).some((path) => pathsOf(best).includes(path));
    const additions = others.filter((other) => !isAlternative(other)).flatMap(({ variations }) => variations);
    this.challengers = [
      ...(additions.length > 0 ? this.vary(additions) : []),
      ...[...others, ...ties].filter((other) => isAlternative(other) && best.violations > 0),
    ];
    return true;
  }
}
