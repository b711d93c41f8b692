import type { ResolvedConfig, Scope } from "../config/index.js";
import {
  commentFaultOf,
  optionsAsReceived,
  toDefinition,
  type CommentFault,
  type CommentOptions,
  type Message,
  type RuleDefinition,
  type SourceCodeCache,
} from "../eslint/index.js";
import { isHelperRule } from "../knowledge/index.js";
import { cached, firstLineOf, isOn, SEVERITIES } from "../util/index.js";
import { ConfigLinter } from "./config-linter.js";
import { findThrowing } from "./find-throwing.js";
import { ruleOfMessage } from "./problems.js";

/** One of ESLint's messages, reduced to what `diff` and `upgrade` compare. */
export interface ReportedMessage {
  /**
   * The rule's id. A message of ESLint itself has `(syntax error)`, `(unused directive)`, `(eslint-env comment)` or,
   * for any other fault in a configuration comment, `(ESLint comment)`.
   */
  rule: string;
  isError: boolean;
  line: number;
  column: number;
  hasFix: boolean;
  /** Set if the message is about a configuration comment that ESLint cannot apply. */
  fault?: CommentFault;
  /** The message's text. Set only if the message comes from ESLint itself, not from a rule. */
  message?: string;
}

export interface SideLintResult {
  reported: ReportedMessage[];
  /** The errors thrown on this file. A rule that threw was then left out. `rule` is `null` if ESLint itself threw. */
  crashes: { rule: string | null; message: string }[];
}

/** Unlike `mayHaveDirectives`, this also matches comments that name no rule, such as `eslint-env`. */
const ESLINT_COMMENT = /(?:\/[/*]|<!--|#)\s*eslint[\s-]/u;

/** Lints with all or some of the rules of one side's config. If a rule throws, the lint continues without it. */
export class SideLinter {
  readonly #linter: ConfigLinter;
  readonly #commentLinter: ConfigLinter;
  readonly #entries = new Map<Scope, Map<string, unknown[] | undefined>>();
  /** The rules that have thrown. They stay off, since most would throw on every file, and each throw costs a lint. */
  readonly #crashedRules = new Set<string>();
  /** The rules that the current lint runs. `undefined` stands for all of them. */
  #requestedRules: readonly string[] | undefined;

  constructor(
    private readonly config: ResolvedConfig,
    private readonly comments?: CommentOptions,
  ) {
    this.#linter = new ConfigLinter(config.opened, {
      tsconfigRootDir: config.opened.source.directory,
      rulesFor: (layers) => this.#rulesIn(config.scopeOf(layers)),
      define: (_id, original) => original as RuleDefinition | undefined,
    });
    this.#commentLinter = new ConfigLinter(config.opened, {
      rulesFor: () => ({}),
      define: (_id, original) => (original ? { meta: toDefinition(original)?.meta, create: () => ({}) } : undefined),
    });
  }

  /**
   * Returns the rule's `[severity, ...options]` for ESLint. Returns `undefined` if the rule is off, does not exist or
   * has invalid options. `check` reports the last two cases.
   */
  #createEntry(id: string, scope: Scope): unknown[] | undefined {
    const { config } = this;
    const value = config.valueIn(scope, id);
    if (!isOn(value)) return undefined;
    // In eslintrc, a plugin that any override loads is available to every file.
    const rule = scope.rule(id) ?? (config.opened.format === "eslintrc" ? config.rules.get(id) : undefined);
    const options = rule && optionsAsReceived(rule, value.options, config.eslint);
    return options && [SEVERITIES.indexOf(value.severity), ...options];
  }

  #rulesIn(scope: Scope): Record<string, unknown[]> {
    const { configured } = this.config;
    const ids = this.#requestedRules ? [...this.#requestedRules, ...configured.filter(isHelperRule)] : configured;
    const entries = cached(this.#entries, scope, () => new Map());
    const rules: [string, unknown[]][] = [];
    for (const id of ids) {
      if (this.#crashedRules.has(id)) continue;
      const entry = cached(entries, id, () => this.#createEntry(id, scope));
      if (entry) rules.push([id, entry]);
    }
    return Object.fromEntries(rules);
  }

  #verify(
    file: string,
    text: string,
    rules: readonly string[] | undefined,
    withoutTypes = false,
    trees: SourceCodeCache = new Map(),
  ): Message[] | Error {
    this.#requestedRules = rules;
    const isComplete = !rules && this.#crashedRules.size === 0;
    return this.#linter.lint(file, text, { withoutTypes, isComplete, trees, comments: this.comments });
  }

  /** Runs no rule, and reports only the configuration comments that ESLint cannot apply. */
  lintComments(file: string, text: string): SideLintResult {
    if (!ESLINT_COMMENT.test(text)) return { reported: [], crashes: [] };
    const result = this.#commentLinter.lint(file, text, {
      withoutTypes: true,
      trees: new Map(),
      comments: this.comments,
    });
    return {
      reported: result instanceof Error ? [] : result.filter(commentFaultOf).map(toReportedMessage),
      crashes: [],
    };
  }

  /** Runs `rules`, or all rules if `undefined`. If a lint `withoutTypes` throws, it is repeated with types. */
  lint(
    file: string,
    text: string,
    rules: readonly string[] | undefined,
    withoutTypes: boolean,
    trees?: SourceCodeCache,
  ): SideLintResult {
    const result = this.#verify(file, text, rules, withoutTypes, trees);
    if (!(result instanceof Error)) {
      const isRequested = ({ ruleId }: Message): boolean => !rules || rules.includes(ruleId ?? "");
      return { reported: result.filter(isRequested).map(toReportedMessage), crashes: [] };
    }
    if (withoutTypes) return this.lint(file, text, rules, false);
    const crashes = this.#disableThrowingRules(file, text, rules, result);
    if (crashes.length === 0) return { reported: [], crashes: [{ rule: null, message: firstLineOf(result) }] };
    const retry = this.lint(file, text, rules, false);
    return { reported: retry.reported, crashes: [...crashes, ...retry.crashes] };
  }

  /** Finds the rules that caused `error`, and turns them off for good. Returns none if ESLint throws without rules. */
  #disableThrowingRules(
    file: string,
    text: string,
    rules: readonly string[] | undefined,
    error: Error,
  ): SideLintResult["crashes"] {
    const lintWith = (subset: readonly string[]): Message[] | Error => this.#verify(file, text, subset);
    if (lintWith([]) instanceof Error) return [];
    const suspects = (rules ?? this.config.configured).filter((id) => !this.#crashedRules.has(id));
    const crashes: SideLintResult["crashes"] = [];
    for (const [rule, cause] of findThrowing(suspects, error, lintWith).thrown) {
      this.#crashedRules.add(rule);
      crashes.push({ rule, message: firstLineOf(cause).replace(/^Error while loading rule '.*?': /u, "") });
    }
    return crashes;
  }
}

export function toReportedMessage(message: Message): ReportedMessage {
  const { severity, line = 1, column = 1, fix, ruleId } = message;
  const fault = commentFaultOf(message);
  const rule = fault === "eslint-env" ? "(eslint-env comment)" : ruleOfMessage(message);
  const reported = { rule, isError: severity === 2, line, column, hasFix: fix !== undefined };
  if (fault) return { ...reported, fault, message: message.message };
  return ruleId === null ? { ...reported, message: message.message } : reported;
}
