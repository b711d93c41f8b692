import { stripVTControlCharacters } from "node:util";
import type { ResolvedConfig, Scope } from "../config/index.js";
import {
  judgeOptions,
  toDefinition,
  type Listeners,
  type Rule,
  type RuleContext,
  type RuleDefinition,
  type RuleSwap,
} from "../eslint/index.js";
import { isHelperRule } from "../knowledge/index.js";
import { cached, firstLineOf, isOn, onStderr } from "../util/index.js";
import type { TypeNeeds } from "./type-needs.js";
import { scopeIdOf, type Measurement, type RuleTrial } from "./types.js";
import { runVariants } from "./variants.js";
import { contextWith, wrapRule } from "./wrap-rule.js";

/** The rules that a lint turns on in one scope. */
interface ScopeTrials {
  /** As ESLint takes them. */
  rules: Record<string, unknown[]>;
  byRule: Map<string, RuleTrial>;
}

/** What one lint is to run, and where it notes what ran. */
export interface TrialLint {
  trials: readonly RuleTrial[];
  /** `count` runs all variants, with tagged messages. `report` runs the first, with its real messages and fixes. */
  mode: "count" | "report";
  withoutTypes: boolean;
  measurement: Measurement;
}

function noteSkipping(said: readonly string[], { id }: RuleTrial, { ran, skipped }: Measurement): void {
  const text = said.find((each) => /\b(?:skip|disabled|not run)/iu.test(each));
  if (text === undefined) return;
  ran.delete(id);
  skipped.set(id, firstLineOf(stripVTControlCharacters(text).trim()).slice(0, 200));
}

/** Puts the rules on trial in the place of a config's own. */
export class TrialRules {
  readonly swap: RuleSwap = {
    rulesFor: (layers) => this.#enter(this.config.scopeOf(layers)),
    define: (id, original) => (isHelperRule(id) ? toDefinition(original) : this.#wrap(original)),
  };
  readonly #wrappers = new Map<unknown, RuleDefinition>();
  readonly #helpers = new Map<Scope, Record<string, unknown[]>>();
  readonly #scopeTrials = new WeakMap<readonly RuleTrial[], Map<Scope, ScopeTrials>>();
  /** What the rules have printed in this lint. */
  #said: string[] = [];
  /** Linting is synchronous, so there is only ever one. The scope is that of the file or block that ESLint is at. */
  #inProgress: (TrialLint & { scope?: Scope; scopeTrials?: ScopeTrials }) | undefined;

  constructor(
    private readonly config: ResolvedConfig,
    private readonly index: number,
    private readonly typeNeeds: TypeNeeds,
  ) {}

  /** While `run` runs, a linter that was made with `swap` has this lint's rules. */
  during<Result>(lint: TrialLint, run: () => Result): Result {
    this.#inProgress = { ...lint };
    this.#said = [];
    const { warn } = console;
    // Plugins warn of deprecated options, and those on trial are not the user's.
    console.warn = (...words: unknown[]): void => void this.#said.push(words.map(String).join(" "));
    const stopHearing = onStderr((text) => this.#said.push(text));
    try {
      const result = run();
      for (const trial of this.#said.length > 0 ? lint.trials : [])
        noteSkipping(
          this.#said.filter((text) => text.includes(trial.rule)),
          trial,
          lint.measurement,
        );
      return result;
    } finally {
      this.#inProgress = undefined;
      console.warn = warn;
      stopHearing();
    }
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

  #createListeners(definition: RuleDefinition, context: RuleContext): Listeners {
    const lint = this.#inProgress;
    const trial = lint?.scopeTrials?.byRule.get(context.id);
    if (!lint || !trial) return {};
    if (lint.withoutTypes) this.typeNeeds.noteUntyped(context);
    else this.typeNeeds.noteTyped(context);
    const inlineOptions = this.#inlineOptions(context, lint.scope);
    if (lint.mode === "report")
      return definition.create(contextWith(context, { options: inlineOptions ?? trial.variants[0]?.options ?? [] }));
    const saidBefore = this.#said.length;
    const listeners = runVariants(definition, context, trial, inlineOptions, lint.measurement);
    noteSkipping(this.#said.slice(saidBefore), trial, lint.measurement);
    return listeners;
  }

  /** The options that a comment in the file gives the rule. */
  #inlineOptions({ id, options }: RuleContext, scope: Scope | undefined): unknown[] | undefined {
    if (options.length === 0) return undefined;
    const rule = scope?.rule(id);
    return rule && this.#withDefaults(rule, options);
  }
}
