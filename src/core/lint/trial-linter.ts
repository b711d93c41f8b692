import { createHash } from "node:crypto";
import fs from "node:fs";
import type { ResolvedConfig } from "../config/index.js";
import type { Message } from "../eslint/index.js";
import { cached, once, toError, uniqueBy } from "../util/index.js";
import { withoutSkippedBlocks } from "./code-blocks.js";
import { ConfigLinter } from "./config-linter.js";
import { DirectiveFinder, toDirectives, type Directive } from "./directives.js";
import { fixInPasses, type FixedText } from "./fix.js";
import {
  emptyMeasurement,
  failedMeasurement,
  measureAfterCrash,
  withFatalMessage,
  type Measurement,
} from "./measurement.js";
import { countProblems, withoutRules, type Problems } from "./problems.js";
import { applySuppressions, unsuppressedReports, type SuppressedCounts } from "./suppressions.js";
import { TrialRules, type TrialLint } from "./trial-rules.js";
import type { RuleTrial } from "./trials.js";
import { TypeNeeds } from "./type-needs.js";
import { suppressTallies, tally } from "./variants.js";

interface TrialResult {
  messages: Message[];
  measurement: Measurement;
}

/** The cached results for one text of one file. Successive rounds of fixes lint the same texts again. */
interface CachedResults {
  /** The problems that the config's own rules report. */
  own?: Problems;
  /** The messages of each trial, by the id of its first variant. */
  byVariant: Map<number | undefined, Message[]>;
}

function byLocation(a: Message, b: Message): number {
  return (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0);
}

type TrialMode = TrialLint["mode"];

/** Lints the files of one config, with its own rules or with rules on trial. */
export class TrialLinter {
  readonly #ownLinter: ConfigLinter;
  readonly #trialLinter: ConfigLinter;
  readonly #typeNeeds: TypeNeeds;
  readonly #rules: TrialRules;
  readonly #results = new Map<string, CachedResults>();
  readonly #directiveFinder = once(() => new DirectiveFinder(this.config.opened));

  constructor(
    readonly config: ResolvedConfig,
    configIndex: number,
    private readonly skipBlocks: RegExp | undefined,
    /** The bulk suppressions, by absolute path. */
    private readonly suppressed: ReadonlyMap<string, SuppressedCounts>,
  ) {
    this.#typeNeeds = new TypeNeeds(config);
    this.#rules = new TrialRules(config, configIndex, this.#typeNeeds);
    this.#ownLinter = new ConfigLinter(config.opened);
    this.#trialLinter = new ConfigLinter(config.opened, this.#rules.swap);
  }

  /** Drops the cached syntax trees, so that their TypeScript programs can be garbage-collected. */
  releaseTrees(): void {
    this.#ownLinter.releaseTrees();
    this.#trialLinter.releaseTrees();
  }

  #lint(linter: ConfigLinter, file: string, text: string, withoutTypes = false): Message[] {
    const messages = linter.lint(file, text, { withoutTypes });
    if (messages instanceof Error) throw messages;
    return withoutSkippedBlocks(messages, file, text, this.skipBlocks);
  }

  #lintOnTrial(
    file: string,
    text: string,
    trials: readonly RuleTrial[],
    mode: TrialMode,
    withoutTypes = false,
  ): TrialResult {
    const measurement = emptyMeasurement();
    const messages = this.#rules.during({ trials, mode, withoutTypes, measurement }, () =>
      this.#lint(this.#trialLinter, file, text, withoutTypes),
    );
    return { messages, measurement };
  }

  /** Lints without type information unless a rule needs it, so that TypeScript need not update its program. */
  #lintAvoidingTypes(file: string, text: string, trials: readonly RuleTrial[], mode: TrialMode): TrialResult {
    const untyped = this.#typeNeeds.withoutTypes(file, trials, () => this.#lintOnTrial(file, text, trials, mode, true));
    return untyped ?? this.#lintOnTrial(file, text, trials, mode);
  }

  /** Lints with the config's own rules, and applies the bulk suppressions. */
  lint(file: string, text: string): Message[] {
    return applySuppressions(this.#lint(this.#ownLinter, file, text), this.suppressed.get(file));
  }

  #resultsFor(file: string, text: string): CachedResults {
    const key = `${createHash("sha1").update(text).digest("base64")}${file}`;
    return cached(this.#results, key, () => ({ byVariant: new Map() }));
  }

  /** Counts the messages of `lint`. The result is cached. */
  ownProblems(file: string, text: string): Problems {
    return (this.#resultsFor(file, text).own ??= countProblems(this.lint(file, text)));
  }

  /** Counts the problems that ESLint would report if the `adopted` rules were added to the config. */
  problemsWith(file: string, text: string, adopted: readonly RuleTrial[]): Problems {
    const ownProblems = withoutRules(this.ownProblems(file, text), adopted);
    const { byVariant } = this.#resultsFor(file, text);
    const untried = adopted.filter(({ variants }) => !byVariant.has(variants[0]?.id));
    const messages = untried.length > 0 ? this.report(file, text, untried).filter(({ fatal }) => !fatal) : [];
    for (const { rule, variants } of untried) {
      const ruleMessages = messages.filter(({ ruleId }) => ruleId === rule);
      byVariant.set(variants[0]?.id, ruleMessages);
    }
    const reports = uniqueBy(adopted, ({ rule }) => rule)
      .flatMap(({ variants }) => byVariant.get(variants[0]?.id) ?? [])
      .sort(byLocation);
    return new Map([...ownProblems, ...countProblems(reports)]);
  }

  directives(file: string, text: string): Directive[] {
    return toDirectives(text, this.#directiveFinder().find(file, text));
  }

  /** Returns the real messages and fixes of each trial's first variant, and any fatal message. */
  report(file: string, text: string, trials: readonly RuleTrial[]): Message[] {
    return this.#trialMessagesIn(this.#lintOnTrial(file, text, trials, "report"), file, trials);
  }

  /**
   * Like `report`, but without type information where possible. Use it for the intermediate texts of a fix, and never
   * to verify the result.
   */
  reportForFixing(file: string, text: string, trials: readonly RuleTrial[]): Message[] {
    return this.#trialMessagesIn(this.#lintAvoidingTypes(file, text, trials, "report"), file, trials);
  }

  #trialMessagesIn({ messages }: TrialResult, file: string, trials: readonly RuleTrial[]): Message[] {
    const rules = new Set(trials.map(({ rule }) => rule));
    const reports = messages.filter(({ ruleId, fatal }) => fatal ?? rules.has(ruleId ?? ""));
    return unsuppressedReports(reports, this.suppressed.get(file));
  }

  /** Applies the trials' fixes, by default in as many passes as ESLint would make. */
  fix(file: string, text: string, trials: readonly RuleTrial[], maxPasses?: number): FixedText {
    return fixInPasses(this.config.eslint, text, (current) => this.reportForFixing(file, current, trials), maxPasses);
  }

  /**
   * Counts the violations of every variant in a single lint of `text`, or else of the file on disk. It never throws:
   * failures and crashes are recorded in the measurement.
   */
  measure(file: string, trials: readonly RuleTrial[], text?: string): Measurement {
    let source: string;
    try {
      source = text ?? fs.readFileSync(file, "utf8");
    } catch (error) {
      return failedMeasurement(error);
    }
    const measureWith = (subset: readonly RuleTrial[]): Measurement | Error => {
      try {
        const { messages, measurement } =
          text === undefined
            ? this.#lintOnTrial(file, source, subset, "count")
            : this.#lintAvoidingTypes(file, text, subset, "count");
        const counted = { ...withFatalMessage(measurement, messages), tallies: tally(messages, subset) };
        suppressTallies(counted, subset, this.suppressed.get(file) ?? new Map());
        return counted;
      } catch (error) {
        return toError(error);
      }
    };
    const result = measureWith(trials);
    return result instanceof Error ? measureAfterCrash(trials, result, measureWith) : result;
  }
}
