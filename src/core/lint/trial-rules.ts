import { stripVTControlCharacters } from "node:util";
import type { ResolvedConfig, Scope } from "../config/index.js";
import {
  validateOptions,
  toDefinition,
  type Listeners,
  type Rule,
  type RuleContext,
  type RuleDefinition,
  type RuleSwap,
} from "../eslint/index.js";
import { isHelperRule } from "../knowledge/index.js";
import { cached, firstLineOf, isOn, onStderr } from "../util/index.js";
import type { Measurement } from "./measurement.js";
import { scopeIdOf, type RuleTrial } from "./trials.js";
import type { TypeNeeds } from "./type-needs.js";
import { runVariants } from "./variants.js";
import { contextWith, wrapRule } from "./wrap-rule.js";

/** The rules that a lint turns on in one scope. */
interface ScopeTrials {
  /** The `rules` object for ESLint. */
  rules: Record<string, unknown[]>;
  byRule: Map<string, RuleTrial>;
}

/** The input of one lint, and the measurement in which it records which trials ran. */
export interface TrialLint {
  trials: readonly RuleTrial[];
  /**
   * `count` runs all variants, and replaces each message with its variant's tag. `report` runs only the first variant,
   * with the real messages and fixes.
   */
  mode: "count" | "report";
  withoutTypes: boolean;
  measurement: Measurement;
}

/** If a rule has printed a warning that it skips its work, records that the trial did not run. */
function recordSkipNotice(printed: readonly string[], { id }: RuleTrial, { ran, skipped }: Measurement): void {
  const notice = printed.find((text) => /\b(?:skip|disabled|not run)/iu.test(text));
  if (notice === undefined) return;
  ran.delete(id);
  skipped.set(id, firstLineOf(stripVTControlCharacters(notice).trim()).slice(0, 200));
}

/** Provides the `RuleSwap` that makes a `ConfigLinter` run the rules on trial instead of the config's own. */
export class TrialRules {
  readonly swap: RuleSwap = {
    rulesFor: (layers) => this.#enterScope(this.config.scopeOf(layers)),
    define: (id, original) => (isHelperRule(id) ? toDefinition(original) : this.#wrap(original)),
  };
  readonly #wrappers = new Map<unknown, RuleDefinition>();
  readonly #helperRules = new Map<Scope, Record<string, unknown[]>>();
  readonly #scopeTrials = new WeakMap<readonly RuleTrial[], Map<Scope, ScopeTrials>>();
  /** What the rules have printed during the current lint. */
  #printed: string[] = [];
  /**
   * The current lint. Linting is synchronous, so there is at most one. `scope` is the scope of the file or code block
   * that ESLint is linting.
   */
  #inProgress: (TrialLint & { scope?: Scope; scopeTrials?: ScopeTrials }) | undefined;

  constructor(
    private readonly config: ResolvedConfig,
    private readonly configIndex: number,
    private readonly typeNeeds: TypeNeeds,
  ) {}

  /** Calls `run`. During that call, a linter that was created with `swap` runs the trials of `lint`. */
  during<Result>(lint: TrialLint, run: () => Result): Result {
    this.#inProgress = { ...lint };
    this.#printed = [];
    const { warn } = console;
    // Capture warnings: plugins warn about deprecated options, but the user did not choose the options on trial.
    console.warn = (...args: unknown[]): void => void this.#printed.push(args.map(String).join(" "));
    const stopListening = onStderr((text) => this.#printed.push(text));
    try {
      const result = run();
      if (this.#printed.length === 0) return result;
      for (const trial of lint.trials) {
        const aboutRule = this.#printed.filter((text) => text.includes(trial.rule));
        recordSkipNotice(aboutRule, trial, lint.measurement);
      }
      return result;
    } finally {
      this.#inProgress = undefined;
      console.warn = warn;
      stopListening();
    }
  }

  /** Called when ESLint starts on a file or code block in this scope. Returns the rules to run there. */
  #enterScope(scope: Scope): Record<string, unknown[]> {
    const lint = this.#inProgress;
    if (!lint) return {};
    const scopeId = scopeIdOf(this.configIndex, scope);
    if (!lint.measurement.scopeIds.includes(scopeId)) lint.measurement.scopeIds.push(scopeId);
    const byScope = cached(this.#scopeTrials, lint.trials, () => new Map<Scope, ScopeTrials>());
    lint.scope = scope;
    lint.scopeTrials = cached(byScope, scope, () => {
      const trials = lint.trials.filter(({ scopeIds }) => scopeIds.has(scopeId));
      return {
        byRule: new Map(trials.map((trial) => [trial.rule, trial])),
        rules: { ...this.#helperRulesIn(scope), ...Object.fromEntries(trials.map(({ rule }) => [rule, [1]])) },
      };
    });
    return lint.scopeTrials.rules;
  }

  /** Returns the config's enabled helper rules. They report nothing but inform other rules, so they always run. */
  #helperRulesIn(scope: Scope): Record<string, unknown[]> {
    return cached(this.#helperRules, scope, () => {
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
    return validateOptions(rule, options, this.config.eslint).options;
  }

  /** Returns the wrapper that ESLint runs in place of the real rule. */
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
    if (lint.withoutTypes) this.typeNeeds.observeUntypedLint(context);
    else this.typeNeeds.observeTypedLint(context);
    const inlineOptions = this.#inlineOptions(context, lint.scope);
    if (lint.mode === "report")
      return definition.create(contextWith(context, { options: inlineOptions ?? trial.variants[0]?.options ?? [] }));
    const printedBefore = this.#printed.length;
    const listeners = runVariants(definition, context, trial, inlineOptions, lint.measurement);
    recordSkipNotice(this.#printed.slice(printedBefore), trial, lint.measurement);
    return listeners;
  }

  /**
   * Returns the options that a configuration comment gives the rule. Trials are enabled without options, so any options
   * in the context come from such a comment.
   */
  #inlineOptions({ id, options }: RuleContext, scope: Scope | undefined): unknown[] | undefined {
    if (options.length === 0) return undefined;
    const rule = scope?.rule(id);
    return rule && this.#withDefaults(rule, options);
  }
}
