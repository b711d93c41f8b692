import fs from "node:fs";
import type { ResolvedConfig, Scope } from "../config/index.js";
import {
  judgeOptions,
  toDefinition,
  type FileLinter,
  type Message,
  type Rule,
  type RuleDefinition,
} from "../eslint/index.js";
import { isHelperRule } from "../knowledge/index.js";
import { cached, contain, firstLineOf, isOn, once } from "../shared/index.js";
import { withoutBlocks } from "./blocks.js";
import { multiplex, tally } from "./multiplexer.js";
import type { Experiment, Outcome, Place } from "./types.js";

export function placeOf(config: number, { key }: Pick<Scope, "key">): Place {
  return `${config}:${key}`;
}

interface Lineup {
  rules: Record<string, unknown[]>;
  experiments: Map<string, Experiment>;
}

/** Lints the files of one config, with its own rules or with rules on trial. */
export class Workbench {
  readonly #trialLinter: FileLinter;
  readonly #ownLinter = once(() => this.config.opened.createLinter());
  readonly #standIns = new Map<unknown, RuleDefinition>();
  readonly #helpers = new Map<Scope, Record<string, unknown[]>>();
  readonly #lineups = new WeakMap<readonly Experiment[], Map<Scope, Lineup>>();
  /** The lint in progress. Linting is synchronous, so there is only ever one. */
  #run:
    | { experiments: readonly Experiment[]; outcome: Outcome; isPlain: boolean; scope?: Scope; lineup?: Lineup }
    | undefined;

  constructor(
    private readonly config: ResolvedConfig,
    private readonly index: number,
    private readonly skipBlocks: RegExp | undefined,
  ) {
    this.#trialLinter = config.opened.createLinter({
      rulesFor: (layers) => this.#enter(config.scopeOf(layers)),
      define: (id, original) => (isHelperRule(id) ? toDefinition(original) : this.#standIn(original)),
    });
  }

  #enter(scope: Scope): Record<string, unknown[]> {
    const run = this.#run;
    if (!run) return {};
    const place = placeOf(this.index, scope);
    if (!run.outcome.places.includes(place)) run.outcome.places.push(place);
    run.scope = scope;
    run.lineup = cached(
      cached(this.#lineups, run.experiments, () => new Map()),
      scope,
      () => {
        const experiments = new Map(
          run.experiments.filter(({ where }) => where.has(place)).map((experiment) => [experiment.rule, experiment]),
        );
        return {
          experiments,
          rules: { ...this.#helpersIn(scope), ...Object.fromEntries([...experiments.keys()].map((id) => [id, [1]])) },
        };
      },
    );
    return run.lineup.rules;
  }

  #helpersIn(scope: Scope): Record<string, unknown[]> {
    return cached(this.#helpers, scope, () => {
      const ids = this.config.layers.flatMap(({ rules }) => Object.keys(rules)).filter(isHelperRule);
      const on = ids.flatMap((id) => {
        const [rule, value] = [scope.rule(id), this.config.valueIn(scope, id)];
        return rule && isOn(value) ? [[id, [1, ...this.#filled(rule, value.options)]] as const] : [];
      });
      return Object.fromEntries(on.map(([id, entry]) => [id, [...entry]]));
    });
  }

  #filled(rule: Rule, options: readonly unknown[]): unknown[] {
    return judgeOptions(rule, options, this.config.eslint).options;
  }

  #standIn(original: unknown): RuleDefinition | undefined {
    const definition = toDefinition(original);
    return (
      definition &&
      cached(this.#standIns, original, () => ({
        // No schema and no defaults, so that options can only come from a comment in the file.
        meta: { ...(definition.meta as object), schema: false, defaultOptions: undefined, languages: undefined },
        create: (context) => {
          const { lineup, scope, outcome, isPlain } = this.#run ?? {};
          const experiment = lineup?.experiments.get(context.id);
          if (!experiment || !outcome) return {};
          const rule = context.options.length > 0 ? scope?.rule(context.id) : undefined;
          const inline = rule && this.#filled(rule, context.options);
          if (!isPlain) return multiplex(definition, context, experiment, inline, outcome);
          return definition.create(
            Object.create(context, { options: { value: inline ?? experiment.variants[0]?.options } }) as typeof context,
          );
        },
      }))
    );
  }

  #lint(linter: FileLinter, file: string, text: string): Message[] {
    const release = contain();
    const singleRun = process.env.TSESTREE_SINGLE_RUN;
    // In CI, typescript-eslint would otherwise lint a file without its types from the second time on.
    process.env.TSESTREE_SINGLE_RUN = "false";
    try {
      return withoutBlocks(linter.lint(file, text), file, text, this.skipBlocks);
    } finally {
      if (singleRun === undefined) delete process.env.TSESTREE_SINGLE_RUN;
      else process.env.TSESTREE_SINGLE_RUN = singleRun;
      release();
    }
  }

  #lintOnTrial(
    file: string,
    text: string,
    experiments: readonly Experiment[],
    isPlain: boolean,
  ): { messages: Message[]; outcome: Outcome } {
    const outcome: Outcome = { places: [], ran: [], tallies: new Map(), crashes: new Map() };
    this.#run = { experiments, outcome, isPlain };
    const { warn } = console;
    // Plugins warn of deprecated options, and those on trial are not the user's.
    console.warn = (): void => undefined;
    try {
      return { messages: this.#lint(this.#trialLinter, file, text), outcome };
    } finally {
      this.#run = undefined;
      console.warn = warn;
    }
  }

  /** What the project's ESLint reports. */
  lint(file: string, text: string): Message[] {
    return this.#lint(this.#ownLinter(), file, text);
  }

  /** What each experiment's first variant reports, with its real messages and fixes. */
  report(file: string, text: string, experiments: readonly Experiment[]): Message[] {
    const rules = new Set(experiments.map(({ rule }) => rule));
    return this.#lintOnTrial(file, text, experiments, true).messages.filter(
      ({ ruleId, fatal }) => fatal ?? rules.has(ruleId ?? ""),
    );
  }

  /** Applies those fixes, in as many passes as ESLint would make. */
  fix(
    file: string,
    text: string,
    experiments: readonly Experiment[],
    passes = 10,
  ): { text: string; fired: Set<string> } {
    const fixed = { text, fired: new Set<string>() };
    for (let pass = 0; pass < passes; pass++) {
      const messages = this.report(file, fixed.text, experiments).filter(({ fix }) => fix);
      if (messages.length === 0) break;
      for (const { ruleId } of messages) fixed.fired.add(ruleId ?? "");
      fixed.text = this.#trialLinter.applyFixes(fixed.text, messages);
    }
    return fixed;
  }

  /** Counts each variant's violations in one parse. It never throws: a fault is part of the outcome. */
  measure(file: string, experiments: readonly Experiment[], text?: string): Outcome {
    const failed = (failure: string): Outcome => ({
      failure,
      places: [],
      ran: [],
      tallies: new Map(),
      crashes: new Map(),
    });
    let source: string;
    try {
      source = text ?? fs.readFileSync(file, "utf8");
    } catch (error) {
      return failed(firstLineOf(error));
    }
    try {
      const { messages, outcome } = this.#lintOnTrial(file, source, experiments, false);
      const fatal = messages.find((message) => message.fatal);
      if (fatal) outcome.failure = `${fatal.line ? `line ${fatal.line}: ` : ""}${firstLineOf(fatal.message)}`;
      // ESLint may look up a file's rules before it parses it.
      if (fatal && outcome.ran.length === 0 && messages.length === 1 && outcome.places.length === 1)
        outcome.places = [];
      return { ...outcome, tallies: tally(messages, experiments) };
    } catch (error) {
      const withoutRules = experiments.length > 0 ? this.measure(file, [], source) : failed(firstLineOf(error));
      return withoutRules.places.length === 0
        ? withoutRules
        : this.#isolate(file, source, experiments, withoutRules, error);
    }
  }

  /** Halves the experiments until the one that throws is alone. ESLint's own blame is wrong for Vue templates. */
  #isolate(file: string, text: string, experiments: readonly Experiment[], empty: Outcome, error: unknown): Outcome {
    const [only] = experiments;
    if (experiments.length === 1 && only)
      return { ...empty, crashes: new Map(only.variants.map(({ id }) => [id, firstLineOf(error)])) };
    const middle = Math.ceil(experiments.length / 2);
    const halves = [experiments.slice(0, middle), experiments.slice(middle)].map((half) =>
      this.measure(file, half, text),
    );
    return {
      ...empty,
      ran: halves.flatMap(({ ran }) => ran),
      tallies: new Map(halves.flatMap(({ tallies }) => [...tallies])),
      crashes: new Map(halves.flatMap(({ crashes }) => [...crashes])),
    };
  }
}
