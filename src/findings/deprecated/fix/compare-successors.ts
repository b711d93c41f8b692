import type { ResolvedConfig, Scope } from "../../../core/config/index.js";
import {
  judgeOptions,
  type Listeners,
  type Message,
  type RuleContext,
  type RuleDefinition,
} from "../../../core/eslint/index.js";
import { ConfigLinter, contextWith, IDLE_RULE, replaceSpans, type Mention } from "../../../core/lint/index.js";
import type { Successor } from "../../../core/rules/index.js";
import { firstLineOf, isOn } from "../../../core/util/index.js";

/** By the id of the old rule. */
export type Successors = ReadonlyMap<string, Successor>;

export interface Difference {
  rule: string;
  /** What the successor would do, and where. */
  evidence: string;
}

/** Runs deprecated rules and their successors over a file. Both run under the old id, so its comments hold for both. */
export class SuccessorComparison {
  readonly #linter: ConfigLinter;
  #successors: Successors = new Map();
  #runsSuccessors = false;
  #scope: Scope | undefined;

  constructor(
    private readonly config: ResolvedConfig,
    private readonly all: Successors,
    private readonly show: (file: string) => string,
  ) {
    this.#linter = new ConfigLinter(config.opened, {
      rulesFor: (layers) => {
        const scope = (this.#scope = config.scopeOf(layers));
        const on = [...this.#successors.keys()].filter((id) => isOn(config.valueIn(scope, id)));
        return Object.fromEntries(on.map((id) => [id, [1]]));
      },
      define: (id) => this.#define(id),
    });
  }

  #define(id: string): RuleDefinition {
    const both = [this.config.rules.get(id), this.all.get(id)?.rule];
    if (both.includes(undefined)) return IDLE_RULE;
    const messages = Object.fromEntries(both.flatMap((rule) => Object.entries(rule?.meta.messages ?? {})));
    return {
      meta: { schema: false, fixable: "code", hasSuggestions: true, messages },
      create: (context) => this.#createListeners(id, context),
    };
  }

  #createListeners(id: string, context: RuleContext): Listeners {
    const successor = this.#successors.get(id);
    const rule = this.#runsSuccessors ? successor?.rule : this.config.rules.get(id);
    if (!successor || !rule?.definition || !this.#scope) return {};
    // Only a comment in the file can have given options.
    const written =
      context.options.length > 0 ? context.options : (this.config.valueIn(this.#scope, id)?.options ?? []);
    const given = this.#runsSuccessors ? successor.carry(written) : written;
    const { options, errors } = judgeOptions(rule, given, this.config.eslint);
    if (errors.length > 0) throw new Error("it does not take the options");
    return rule.definition.create(contextWith(context, { options }));
  }

  #lint(file: string, text: string, runsSuccessors: boolean): Message[] | Error {
    this.#runsSuccessors = runsSuccessors;
    return this.#linter.lint(file, text);
  }

  #compare(file: string, text: string, successors: Successors, onlyLostLines: boolean): Difference[] {
    this.#successors = successors;
    const before = this.#lint(file, text, false);
    const after = this.#lint(file, text, true);
    if (before instanceof Error || after instanceof Error) {
      if (successors.size > 1)
        return [...successors].flatMap((one) => this.#compare(file, text, new Map([one]), onlyLostLines));
      if (!(after instanceof Error) || before instanceof Error) return [];
      const evidence = `would fail on ${this.show(file)} (${firstLineOf(after)})`;
      return [...successors.keys()].map((rule) => ({ rule, evidence }));
    }
    return [...successors.keys()].flatMap((rule) => {
      const placesIn = (messages: readonly Message[]): string[] =>
        messages
          .filter(({ ruleId }) => ruleId === rule)
          .map(({ line = 1, column = 1 }) => (onlyLostLines ? `${line}` : `${line}:${column}`));
      const old = new Set(placesIn(before));
      const fresh = new Set(placesIn(after));
      const gained = onlyLostLines ? undefined : [...fresh].find((place) => !old.has(place));
      const lost = [...old].find((place) => !fresh.has(place));
      if (gained !== undefined) return { rule, evidence: `would also report ${this.show(file)}:${gained}` };
      return lost === undefined ? [] : { rule, evidence: `would not report ${this.show(file)}:${lost}` };
    });
  }

  /** The rules whose successors report other places, or would leave a comment with nothing to disable. */
  differences(file: string, text: string, successors: Successors, mentions: readonly Mention[]): Difference[] {
    const found = this.#compare(file, text, successors, false);
    const disabling = mentions.filter(({ value }) => value === undefined);
    if (disabling.length === 0) return found;
    const masks = disabling.map(({ start, end }) => ({ start, end, text: "x".repeat(end - start) }));
    return [...found, ...this.#compare(file, replaceSpans(text, masks), successors, true)];
  }
}
