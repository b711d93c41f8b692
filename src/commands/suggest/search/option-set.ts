import { judgeOptions, type Installation } from "../../../core/eslint/index.js";
import { MOST_LOCATIONS, NO_VIOLATIONS, type FileTally, type Tally, type Variant } from "../../../core/lint/index.js";
import { fingerprint, once } from "../../../core/util/index.js";
import type { Candidate } from "../candidates.js";
import { OptionSpace, type Variation } from "./variations.js";

/** Options for one rule, and what the rule has reported with them in this pass. */
export interface OptionSet extends Tally {
  variant: Variant;
  /** As they would be written. */
  options: unknown[];
  /** How they differ from the options that they were made from. */
  variations: readonly Variation[];
  /** The number of files where its reports differ from those of the current options. */
  differingFiles: number;
  /** The violations that it is known to resolve, in files that may be yet to come. */
  expectedResolved: number;
  locations: { file: string; line: number; column: number }[];
}

let nextVariantId = 0;

export function resetCounts(set: OptionSet): void {
  Object.assign(set, NO_VIOLATIONS, { differingFiles: 0, locations: [] });
}

/** Adds one file's counts. `current` is what the current options found in it. */
export function addCounts(set: OptionSet, file: string, found: FileTally | undefined, current: Tally): void {
  const { violations, unfixable, introduced } = found ?? NO_VIOLATIONS;
  const room = MOST_LOCATIONS - set.locations.length;
  for (const place of found?.locations.slice(0, room) ?? []) set.locations.push({ file, ...place });
  set.violations += violations;
  set.unfixable += unfixable;
  set.introduced += introduced;
  if (introduced > 0 || violations !== current.violations) set.differingFiles++;
}

/** Makes one rule's option sets: only those that ESLint accepts, and none twice. */
export class OptionSetFactory {
  readonly #space = once(() => new OptionSpace(this.candidate.rule, this.eslint));
  readonly #made = new Set<string>();

  constructor(
    private readonly candidate: Candidate,
    private readonly eslint: Installation,
  ) {}

  #create(options: unknown[], withDefaults: unknown[], variations: readonly Variation[]): OptionSet {
    this.#made.add(fingerprint(withDefaults));
    const variant = { id: nextVariantId++, options: withDefaults };
    return { ...NO_VIOLATIONS, differingFiles: 0, expectedResolved: 0, locations: [], options, variations, variant };
  }

  /** The options that the config has left for the rule, or else its defaults. */
  initial(): OptionSet {
    const { rule, options } = this.candidate;
    return this.#create(options, judgeOptions(rule, options, this.eslint).options, []);
  }

  vary(base: OptionSet, variations: readonly Variation[]): OptionSet | undefined {
    const options = this.#space().apply(base.options, variations);
    if (!options) return undefined;
    const { errors, options: withDefaults } = judgeOptions(this.candidate.rule, options, this.eslint);
    if (errors.length > 0 || this.#made.has(fingerprint(withDefaults))) return undefined;
    return this.#create(options, withDefaults, variations);
  }

  /** Each option set that differs from `base` in one option. */
  singleChangesOf(base: OptionSet): OptionSet[] {
    const variations = this.#space().variationsOf(base.options);
    return variations.flatMap((variation) => this.vary(base, [variation]) ?? []);
  }

  /** Lets these be made again, to be tried on other files. */
  forget(sets: readonly OptionSet[]): void {
    for (const { variant } of sets) this.#made.delete(fingerprint(variant.options));
  }
}
