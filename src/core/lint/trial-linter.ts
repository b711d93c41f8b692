import { createHash } from "node:crypto";
import fs from "node:fs";
import type { ResolvedConfig } from "../config/index.js";
import type { Message } from "../eslint/index.js";
import { cached, once, toError, uniqueBy } from "../util/index.js";
import { ConfigLinter } from "./config-linter.js";
import { DirectiveFinder, toDirectives, type Directive } from "./directives.js";
import { fixInPasses, type FixedText } from "./fix.js";
import { emptyMeasurement, failedMeasurement, measurePastCrash, withFailure } from "./measurement.js";
import { countProblems, withoutRules, type Problems } from "./problems.js";
import { withoutBlocks } from "./skip-blocks.js";
import { applySuppressions, unsuppressedReports, type SuppressedCounts } from "./suppressions.js";
import { TrialRules, type TrialLint } from "./trial-rules.js";
import { TypeNeeds } from "./type-needs.js";
import type { Measurement, RuleTrial } from "./types.js";
import { suppressTallies, tally } from "./variants.js";

interface TrialResult {
  messages: Message[];
  measurement: Measurement;
}

/** The results for one text of one file. Each round of fixes comes back to the same texts. */
interface KnownResults {
  own?: Problems;
  /** By the id of a trial's first variant. */
  byVariant: Map<number | undefined, Message[]>;
}

type Mode = TrialLint["mode"];

/** Lints the files of one config, with its own rules or with rules on trial. */
export class TrialLinter {
  readonly #ownLinter: ConfigLinter;
  readonly #trialLinter: ConfigLinter;
  readonly #typeNeeds: TypeNeeds;
  readonly #rules: TrialRules;
  readonly #known = new Map<string, KnownResults>();
  readonly #directiveFinder = once(() => new DirectiveFinder(this.config.opened));

  constructor(
    readonly config: ResolvedConfig,
    index: number,
    private readonly skipBlocks: RegExp | undefined,
    /** By file. */
    private readonly suppressed: ReadonlyMap<string, SuppressedCounts>,
  ) {
    this.#typeNeeds = new TypeNeeds(config);
    this.#rules = new TrialRules(config, index, this.#typeNeeds);
    this.#ownLinter = new ConfigLinter(config.opened);
    this.#trialLinter = new ConfigLinter(config.opened, this.#rules.swap);
  }

  /** Lets go of the syntax trees that are kept, and with them of their TypeScript programs. */
  releaseTrees(): void {
    this.#ownLinter.releaseTrees();
    this.#trialLinter.releaseTrees();
  }

  #lint(linter: ConfigLinter, file: string, text: string, withoutTypes = false): Message[] {
    const messages = linter.lint(file, text, { withoutTypes });
    if (messages instanceof Error) throw messages;
    return withoutBlocks(messages, file, text, this.skipBlocks);
  }

  #lintOnTrial(
    file: string,
    text: string,
    trials: readonly RuleTrial[],
    mode: Mode,
    withoutTypes = false,
  ): TrialResult {
    const measurement = emptyMeasurement();
    const messages = this.#rules.during({ trials, mode, withoutTypes, measurement }, () =>
      this.#lint(this.#trialLinter, file, text, withoutTypes),
    );
    return { messages, measurement };
  }

  /** Leaves the TypeScript program as it is, unless a rule needs it. */
  #lintSparingTypes(file: string, text: string, trials: readonly RuleTrial[], mode: Mode): TrialResult {
    const untyped = this.#typeNeeds.withoutTypes(file, trials, () => this.#lintOnTrial(file, text, trials, mode, true));
    return untyped ?? this.#lintOnTrial(file, text, trials, mode);
  }

  /** What the project's ESLint reports. */
  lint(file: string, text: string): Message[] {
    return applySuppressions(this.#lint(this.#ownLinter, file, text), this.suppressed.get(file));
  }

  #knownFor(file: string, text: string): KnownResults {
    const key = `${createHash("sha1").update(text).digest("base64")}${file}`;
    return cached(this.#known, key, () => ({ byVariant: new Map() }));
  }

  /** Counts what the project's ESLint reports. */
  ownProblems(file: string, text: string): Problems {
    return (this.#knownFor(file, text).own ??= countProblems(this.lint(file, text)));
  }

  /** Counts what ESLint would report with the new rules added. */
  problemsWith(file: string, text: string, adopted: readonly RuleTrial[]): Problems {
    const own = withoutRules(this.ownProblems(file, text), adopted);
    const { byVariant } = this.#knownFor(file, text);
    const untried = adopted.filter(({ variants }) => !byVariant.has(variants[0]?.id));
    const messages = untried.length > 0 ? this.report(file, text, untried).filter(({ fatal }) => !fatal) : [];
    for (const { rule, variants } of untried) {
      const ofRule = messages.filter(({ ruleId }) => ruleId === rule);
      byVariant.set(variants[0]?.id, ofRule);
    }
    const reports = uniqueBy(adopted, ({ rule }) => rule)
      .flatMap(({ variants }) => byVariant.get(variants[0]?.id) ?? [])
      .sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
    return new Map([...own, ...countProblems(reports)]);
  }

  directives(file: string, text: string): Directive[] {
    return toDirectives(text, this.#directiveFinder().find(file, text));
  }

  /** What each trial's first variant reports, with its real messages and fixes. */
  report(file: string, text: string, trials: readonly RuleTrial[]): Message[] {
    return this.#reportsIn(this.#lintOnTrial(file, text, trials, "report"), file, trials);
  }

  /** The same, for the steps between a text and its fixed form. No proof rests on it. */
  reportForFixing(file: string, text: string, trials: readonly RuleTrial[]): Message[] {
    return this.#reportsIn(this.#lintSparingTypes(file, text, trials, "report"), file, trials);
  }

  #reportsIn({ messages }: TrialResult, file: string, trials: readonly RuleTrial[]): Message[] {
    const rules = new Set(trials.map(({ rule }) => rule));
    const reports = messages.filter(({ ruleId, fatal }) => fatal ?? rules.has(ruleId ?? ""));
    return unsuppressedReports(reports, this.suppressed.get(file));
  }

  /** Applies the trials' fixes, by default in as many passes as ESLint would make. */
  fix(file: string, text: string, trials: readonly RuleTrial[], maxPasses?: number): FixedText {
    return fixInPasses(this.config.eslint, text, (current) => this.reportForFixing(file, current, trials), maxPasses);
  }

  /** Counts each variant's violations in one parse. It never throws: a fault is part of the measurement. */
  measure(file: string, trials: readonly RuleTrial[], text?: string): Measurement {
    let source: string;
    try {
      source = text ?? fs.readFileSync(file, "utf8");
    } catch (error) {
      return failedMeasurement(error);
    }
    const measureWith = (some: readonly RuleTrial[]): Measurement | Error => {
      try {
        const { messages, measurement } =
          text === undefined
            ? this.#lintOnTrial(file, source, some, "count")
            : this.#lintSparingTypes(file, text, some, "count");
        const counted = { ...withFailure(measurement, messages), tallies: tally(messages, some) };
        suppressTallies(counted, some, this.suppressed.get(file) ?? new Map());
        return counted;
      } catch (error) {
        return toError(error);
      }
    };
    const result = measureWith(trials);
    return result instanceof Error ? measurePastCrash(trials, result, measureWith) : result;
  }
}
