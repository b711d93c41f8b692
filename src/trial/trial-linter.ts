import fs from "node:fs";
import type { ResolvedConfig, Scope, SuppressedCounts } from "../config/index.js";
import {
  judgeOptions,
  toDefinition,
  type FileLinter,
  type Message,
  type Rule,
  type RuleContext,
  type RuleDefinition,
  type RuleSwap,
} from "../eslint/index.js";
import { isHelperRule } from "../knowledge/index.js";
import { contextWith, findThrowing, lintContained, wrapRule } from "../lint/index.js";
import { cached, firstLineOf, isOn, once } from "../shared/index.js";
import { withoutBlocks } from "./blocks.js";
import { applySuppressions, suppressTallies, unsuppressedReports } from "./bulk-suppressions.js";
import { DirectiveFinder, toDirectives, type Directive } from "./directives.js";
import { TypeNeeds } from "./type-needs.js";
import { runVariants, tally } from "./variants.js";
import { scopeIdOf, type Measurement, type RuleTrial } from "./types.js";

/** The rules that a lint turns on in one scope. */
interface ScopeTrials {
  /** As ESLint takes them. */
  rules: Record<string, unknown[]>;
  byRule: Map<string, RuleTrial>;
}

/** `count` runs all variants, with tagged messages. `report` runs the first, with its real messages and fixes. */
type Mode = "count" | "report";

interface LintInProgress {
  trials: readonly RuleTrial[];
  mode: Mode;
  withoutTypes: boolean;
  measurement: Measurement;
  /** Of the file or block that ESLint is at. */
  scope?: Scope;
  scopeTrials?: ScopeTrials;
}

interface Linted {
  messages: Message[];
  measurement: Measurement;
}

function emptyMeasurement(): Measurement {
  return { scopeIds: [], ran: new Set(), tallies: new Map(), crashes: new Map() };
}

function failedMeasurement(error: unknown): Measurement {
  return { ...emptyMeasurement(), failure: firstLineOf(error) };
}

/** Measures the trials that do not throw, and blames those that do. */
function measurePastCrash(
  trials: readonly RuleTrial[],
  error: unknown,
  measureWith: (some: readonly RuleTrial[]) => Measurement,
): Measurement {
  let withoutTrials: Measurement;
  try {
    withoutTrials = measureWith([]);
  } catch (failure) {
    return failedMeasurement(failure);
  }
  if (withoutTrials.scopeIds.length === 0) return withoutTrials;
  const { results, thrown } = findThrowing(trials, error, measureWith);
  const blamed = [...thrown].flatMap(([{ variants }, each]) =>
    variants.map(({ id }) => [id, firstLineOf(each)] as const),
  );
  return {
    ...withoutTrials,
    ran: new Set(results.flatMap(({ ran }) => [...ran])),
    tallies: new Map(results.flatMap(({ tallies }) => [...tallies])),
    crashes: new Map([...results.flatMap(({ crashes }) => [...crashes]), ...blamed]),
  };
}

function describeFatal({ line, message }: Message): string {
  if (!line) return firstLineOf(message);
  return `line ${line}: ${firstLineOf(message)}`;
}

/** Lints the files of one config, with its own rules or with rules on trial. */
export class TrialLinter {
  #linters = this.#createLinters();
  readonly #typeNeeds: TypeNeeds;
  readonly #directiveFinder = once(() => new DirectiveFinder(this.config.opened));
  readonly #wrappers = new Map<unknown, RuleDefinition>();
  readonly #helpers = new Map<Scope, Record<string, unknown[]>>();
  readonly #scopeTrials = new WeakMap<readonly RuleTrial[], Map<Scope, ScopeTrials>>();
  /** Linting is synchronous, so there is only ever one. */
  #inProgress: LintInProgress | undefined;

  constructor(
    private readonly config: ResolvedConfig,
    private readonly index: number,
    private readonly skipBlocks: RegExp | undefined,
    /** By file. */
    private readonly suppressed: ReadonlyMap<string, SuppressedCounts>,
  ) {
    this.#typeNeeds = new TypeNeeds(config);
  }

  #createLinters(): Record<"own" | "wrapping" | "untyped", () => FileLinter> {
    const swap: RuleSwap = {
      rulesFor: (layers) => this.#enter(this.config.scopeOf(layers)),
      define: (id, original) => (isHelperRule(id) ? toDefinition(original) : this.#wrap(original)),
    };
    return {
      own: once(() => this.config.opened.createLinter()),
      wrapping: once(() => this.config.opened.createLinter(swap)),
      untyped: once(() => this.config.opened.createLinter({ ...swap, withoutTypes: true })),
    };
  }

  /** Lets go of the syntax trees that are kept, and with them of their TypeScript programs. */
  releaseTrees(): void {
    this.#linters = this.#createLinters();
  }

  /** ESLint has come to a file or a block in this scope. Returns the rules to run on it. */
  #enter(scope: Scope): Record<string, unknown[]> {
    const lint = this.#inProgress;
    if (!lint) return {};
    const scopeId = scopeIdOf(this.index, scope);
    if (!lint.measurement.scopeIds.includes(scopeId)) lint.measurement.scopeIds.push(scopeId);
    const byScope = cached(this.#scopeTrials, lint.trials, () => new Map<Scope, ScopeTrials>());
    lint.scope = scope;
    lint.scopeTrials = cached(byScope, scope, () => {
      const trials = lint.trials.filter(({ scopeIds }) => scopeIds.has(scopeId));
      return {
        byRule: new Map(trials.map((trial) => [trial.rule, trial])),
        rules: { ...this.#helpersIn(scope), ...Object.fromEntries(trials.map(({ rule }) => [rule, [1]])) },
      };
    });
    return lint.scopeTrials.rules;
  }

  #helpersIn(scope: Scope): Record<string, unknown[]> {
    return cached(this.#helpers, scope, () => {
      const entries: Record<string, unknown[]> = {};
      for (const id of this.config.layers.flatMap(({ rules }) => Object.keys(rules)).filter(isHelperRule)) {
        const rule = scope.rule(id);
        const value = this.config.valueIn(scope, id);
        if (rule && isOn(value)) entries[id] = [1, ...this.#withDefaults(rule, value.options)];
      }
      return entries;
    });
  }

  #withDefaults(rule: Rule, options: readonly unknown[]): unknown[] {
    return judgeOptions(rule, options, this.config.eslint).options;
  }

  /** The rule that ESLint gets in place of the real one. */
  #wrap(original: unknown): RuleDefinition | undefined {
    const definition = toDefinition(original);
    if (!definition) return undefined;
    return cached(this.#wrappers, original, () =>
      wrapRule(definition, (context) => this.#createListeners(definition, context)),
    );
  }

  #createListeners(definition: RuleDefinition, context: RuleContext): ReturnType<RuleDefinition["create"]> {
    const lint = this.#inProgress;
    const trial = lint?.scopeTrials?.byRule.get(context.id);
    if (!lint || !trial) return {};
    if (lint.withoutTypes) this.#typeNeeds.noteUntyped(context);
    else this.#typeNeeds.noteTyped(context);
    const inlineOptions = this.#inlineOptions(context, lint.scope);
    if (lint.mode === "count") return runVariants(definition, context, trial, inlineOptions, lint.measurement);
    const options = inlineOptions ?? trial.variants[0]?.options ?? [];
    return definition.create(contextWith(context, { options }));
  }

  /** The options that a comment in the file gives the rule. */
  #inlineOptions({ id, options }: RuleContext, scope: Scope | undefined): unknown[] | undefined {
    if (options.length === 0) return undefined;
    const rule = scope?.rule(id);
    return rule && this.#withDefaults(rule, options);
  }

  #lint(linter: FileLinter, file: string, text: string): Message[] {
    const messages = lintContained(linter, file, text);
    if (messages instanceof Error) throw messages;
    return withoutBlocks(messages, file, text, this.skipBlocks);
  }

  #lintOnTrial(file: string, text: string, trials: readonly RuleTrial[], mode: Mode, withoutTypes = false): Linted {
    const measurement = emptyMeasurement();
    this.#inProgress = { trials, mode, withoutTypes, measurement };
    const { warn } = console;
    // Plugins warn of deprecated options, and those on trial are not the user's.
    console.warn = (): void => undefined;
    try {
      const linter = withoutTypes ? this.#linters.untyped() : this.#linters.wrapping();
      return { messages: this.#lint(linter, file, text), measurement };
    } finally {
      this.#inProgress = undefined;
      console.warn = warn;
    }
  }

  /** Leaves the TypeScript program as it is, unless a rule needs it. */
  #lintSparingTypes(file: string, text: string, trials: readonly RuleTrial[], mode: Mode): Linted {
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

  #reportsIn({ messages }: Linted, file: string, trials: readonly RuleTrial[]): Message[] {
    const rules = new Set(trials.map(({ rule }) => rule));
    const reports = messages.filter(({ ruleId, fatal }) => fatal ?? rules.has(ruleId ?? ""));
    return unsuppressedReports(reports, this.suppressed.get(file));
  }

  applyFixes(text: string, messages: readonly Message[]): string {
    return this.#linters.wrapping().applyFixes(text, messages);
  }

  /** Applies the trials' fixes, in as many passes as ESLint would make. */
  fix(file: string, text: string, trials: readonly RuleTrial[], passes = 10): { text: string; fixedBy: Set<string> } {
    const fixed = { text, fixedBy: new Set<string>() };
    for (let pass = 0; pass < passes; pass++) {
      const messages = this.reportForFixing(file, fixed.text, trials).filter(({ fix }) => fix);
      if (messages.length === 0) break;
      for (const { ruleId } of messages) fixed.fixedBy.add(ruleId ?? "");
      fixed.text = this.applyFixes(fixed.text, messages);
    }
    return fixed;
  }

  /** Counts each variant's violations in one parse. It never throws: a fault is part of the measurement. */
  measure(file: string, trials: readonly RuleTrial[], text?: string): Measurement {
    let source: string;
    try {
      source = text ?? fs.readFileSync(file, "utf8");
    } catch (error) {
      return failedMeasurement(error);
    }
    const measureWith = (some: readonly RuleTrial[]): Measurement => {
      const linted =
        text === undefined
          ? this.#lintOnTrial(file, source, some, "count")
          : this.#lintSparingTypes(file, text, some, "count");
      return this.#count(linted, file, some);
    };
    try {
      return measureWith(trials);
    } catch (error) {
      return measurePastCrash(trials, error, measureWith);
    }
  }

  #count({ messages, measurement }: Linted, file: string, trials: readonly RuleTrial[]): Measurement {
    const fatal = messages.find((message) => message.fatal);
    if (fatal) {
      measurement.failure = describeFatal(fatal);
      // ESLint may look up a file's rules before it parses it.
      const isUnparsed = measurement.ran.size === 0 && messages.length === 1 && measurement.scopeIds.length === 1;
      if (isUnparsed) measurement.scopeIds = [];
    }
    const counted = { ...measurement, tallies: tally(messages, trials) };
    const suppressed = this.suppressed.get(file);
    if (suppressed) suppressTallies(counted, trials, suppressed);
    return counted;
  }
}
