import { validateOptions, type Installation } from "../../../core/eslint/index.js";
import { MAX_LOCATIONS, NO_VIOLATIONS, type FileTally, type Tally, type Variant } from "../../../core/lint/index.js";
import { fingerprint, once } from "../../../core/util/index.js";
import type { CandidateRule } from "../candidates.js";
import { OptionSpace, type Variation } from "./variations.js";

/** Options for one rule, and what the rule has reported with them in the current pass. */
export interface OptionSet extends Tally {
  variant: Variant;
  /** The options as they would be written in a config. In `variant`, the defaults are filled in. */
  options: unknown[];
  /** The changes that made this set from an earlier one. The list is empty for the initial set. */
  variations: readonly Variation[];
  /** The number of files in which this set's reports differ from those of the current options. */
  differingFiles: number;
  /** How many violations this set resolved on the worst files, which the current pass may not have reached yet. */
  expectedResolved: number;
  locations: { file: string; line: number; column: number }[];
}

let nextVariantId = 0;

export function resetCounts(set: OptionSet): void {
  Object.assign(set, NO_VIOLATIONS, { differingFiles: 0, locations: [] });
}

/** Adds one file's counts. `tally` is what `set` reported in the file, and `current` what the current options did. */
export function addCounts(set: OptionSet, file: string, tally: FileTally | undefined, current: Tally): void {
  const { violations, unfixable, introduced } = tally ?? NO_VIOLATIONS;
  const room = MAX_LOCATIONS - set.locations.length;
  for (const location of tally?.locations.slice(0, room) ?? []) set.locations.push({ file, ...location });
  set.violations += violations;
  set.unfixable += unfixable;
  set.introduced += introduced;
  if (introduced > 0 || violations !== current.violations) set.differingFiles++;
}

/** Creates the option sets of one rule. It creates only sets that ESLint accepts, and no set twice. */
export class OptionSetFactory {
  readonly #space = once(() => new OptionSpace(this.candidate.rule, this.eslint));
  readonly #created = new Set<string>();

  constructor(
    private readonly candidate: CandidateRule,
    private readonly eslint: Installation,
  ) {}

  #create(options: unknown[], withDefaults: unknown[], variations: readonly Variation[]): OptionSet {
    this.#created.add(fingerprint(withDefaults));
    const variant = { id: nextVariantId++, options: withDefaults };
    return { ...NO_VIOLATIONS, differingFiles: 0, expectedResolved: 0, locations: [], options, variations, variant };
  }

  /** Creates the set with the candidate's options, or with the rule's defaults if the candidate has none. */
  initial(): OptionSet {
    const { rule, options } = this.candidate;
    return this.#create(options, validateOptions(rule, options, this.eslint).options, []);
  }

  /** Applies the variations to `base`. Returns `undefined` if the result is invalid, or has been created before. */
  vary(base: OptionSet, variations: readonly Variation[]): OptionSet | undefined {
    const options = this.#space().apply(base.options, variations);
    if (!options) return undefined;
    const { errors, options: withDefaults } = validateOptions(this.candidate.rule, options, this.eslint);
    if (errors.length > 0 || this.#created.has(fingerprint(withDefaults))) return undefined;
    return this.#create(options, withDefaults, variations);
  }

  /** Creates each new option set that differs from `base` in one option. */
  singleChangesOf(base: OptionSet): OptionSet[] {
    const variations = this.#space().variationsOf(base.options);
    return variations.flatMap((variation) => this.vary(base, [variation]) ?? []);
  }

  /** Allows these sets to be created again, so that they can be tried on other files. */
  forget(sets: readonly OptionSet[]): void {
    for (const { variant } of sets) this.#created.delete(fingerprint(variant.options));
  }
}
