import fs from "node:fs";
import type { ResolvedConfig } from "../config/index.js";
import type { FileLinter, Message } from "../eslint/index.js";
import { once, toError } from "../util/index.js";
import { lintContained } from "./contained.js";
import { DirectiveFinder, toDirectives, type Directive } from "./directives.js";
import { fixInPasses, type FixedText } from "./fix.js";
import { emptyMeasurement, failedMeasurement, measurePastCrash, withFailure } from "./measurement.js";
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

type Mode = TrialLint["mode"];

/** Lints the files of one config, with its own rules or with rules on trial. */
export class TrialLinter {
  #linters = this.#createLinters();
  readonly #typeNeeds: TypeNeeds;
  readonly #rules: TrialRules;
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
  }

  #createLinters(): Record<"own" | "wrapping" | "untyped", () => FileLinter> {
    return {
      own: once(() => this.config.opened.createLinter()),
      wrapping: once(() => this.config.opened.createLinter(this.#rules.swap)),
      untyped: once(() => this.config.opened.createLinter({ ...this.#rules.swap, withoutTypes: true })),
    };
  }

  /** Lets go of the syntax trees that are kept, and with them of their TypeScript programs. */
  releaseTrees(): void {
    this.#linters = this.#createLinters();
  }

  #lint(linter: FileLinter, file: string, text: string): Message[] {
    const messages = lintContained(linter, file, text);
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
    const linter = withoutTypes ? this.#linters.untyped : this.#linters.wrapping;
    const messages = this.#rules.during({ trials, mode, withoutTypes, measurement }, () =>
      this.#lint(linter(), file, text),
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
    return applySuppressions(this.#lint(this.#linters.own(), file, text), this.suppressed.get(file));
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
