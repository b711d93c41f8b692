import type { ResolvedConfig, Scope } from "../config/index.js";
import {
  commentFaultOf,
  optionsAsReceived,
  toDefinition,
  type CommentFault,
  type CommentOptions,
  type Message,
  type RuleDefinition,
  type Trees,
} from "../eslint/index.js";
import { isHelperRule } from "../knowledge/index.js";
import { cached, firstLineOf, isOn, SEVERITIES } from "../util/index.js";
import { ConfigLinter } from "./config-linter.js";
import { findThrowing } from "./find-throwing.js";
import { ruleOfMessage } from "./problems.js";

/** One of ESLint's problems. */
export interface Reported {
  /** Or `(syntax error)`, `(unused directive)`, `(eslint-env comment)` or, for another fault in one, `(ESLint comment)`. */
  rule: string;
  isError: boolean;
  line: number;
  column: number;
  hasFix: boolean;
  /** ESLint cannot follow one of its own comments. */
  fault?: CommentFault;
  /** Only of a problem that no rule reports. */
  message?: string;
}

export interface Linted {
  reported: Reported[];
  /** What threw on this file: a rule, which was then left out, or with `null` ESLint itself. */
  crashes: { rule: string | null; message: string }[];
}

const MAY_HAVE_DIRECTIVE = /(?:\/[/*]|<!--|#)\s*eslint[\s-]/u;

/** Lints with one side's config: with all of its rules, or only some. It goes on past a rule that throws. */
export class SideLinter {
  readonly #linter: ConfigLinter;
  readonly #commentLinter: ConfigLinter;
  readonly #entries = new Map<Scope, Map<string, unknown[] | undefined>>();
  /** A rule that has thrown would mostly throw on every file, and each throw costs a lint. */
  readonly #thrown = new Set<string>();
  #wanted: readonly string[] | undefined;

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

  /** `undefined` for a rule that is off, does not exist or refuses its options. `check` reports the last two. */
  #entryOf(id: string, scope: Scope): unknown[] | undefined {
    return cached(
      cached(this.#entries, scope, () => new Map()),
      id,
      () => {
        const value = this.config.valueIn(scope, id);
        const rule = isOn(value)
          ? (scope.rule(id) ?? (this.config.opened.format === "eslintrc" && this.config.rules.get(id)))
          : undefined;
        const options = rule && value && optionsAsReceived(rule, value.options, this.config.eslint);
        return options ? [SEVERITIES.indexOf(value.severity), ...options] : undefined;
      },
    );
  }

  #rulesIn(scope: Scope): Record<string, unknown[]> {
    const { configured } = this.config;
    const ids = this.#wanted ? [...this.#wanted, ...configured.filter(isHelperRule)] : configured;
    const entries = ids.filter((id) => !this.#thrown.has(id)).map((id) => [id, this.#entryOf(id, scope)] as const);
    return Object.fromEntries(entries.flatMap(([id, entry]) => (entry ? [[id, entry]] : [])));
  }

  #verify(
    file: string,
    text: string,
    rules: readonly string[] | undefined,
    withoutTypes = false,
    trees: Trees = new Map(),
  ): Message[] | Error {
    this.#wanted = rules;
    const isComplete = !rules && this.#thrown.size === 0;
    return this.#linter.lint(file, text, { withoutTypes, isComplete, trees, comments: this.comments });
  }

  /** Runs no rule, and gives the comments that ESLint cannot follow. */
  lintComments(file: string, text: string): Linted {
    if (!MAY_HAVE_DIRECTIVE.test(text)) return { reported: [], crashes: [] };
    const result = this.#commentLinter.lint(file, text, {
      withoutTypes: true,
      trees: new Map(),
      comments: this.comments,
    });
    return { reported: result instanceof Error ? [] : result.filter(commentFaultOf).map(toReported), crashes: [] };
  }

  /** Without `rules`, all run. `withoutTypes` is dropped if a rule turns out to need them. */
  lint(file: string, text: string, rules: readonly string[] | undefined, withoutTypes: boolean, trees?: Trees): Linted {
    const result = this.#verify(file, text, rules, withoutTypes, trees);
    if (!(result instanceof Error)) {
      const isAsked = ({ ruleId }: Message): boolean => !rules || rules.includes(ruleId ?? "");
      return { reported: result.filter(isAsked).map(toReported), crashes: [] };
    }
    if (withoutTypes) return this.lint(file, text, rules, false);
    const crashes = this.#crashesIn(file, text, rules, result);
    if (crashes.length === 0) return { reported: [], crashes: [{ rule: null, message: firstLineOf(result) }] };
    const rest = this.lint(file, text, rules, false);
    return { reported: rest.reported, crashes: [...crashes, ...rest.crashes] };
  }

  /** The rules behind an error, which are left out from now on. None if ESLint fails without a rule too. */
  #crashesIn(file: string, text: string, rules: readonly string[] | undefined, error: Error): Linted["crashes"] {
    const lintWith = (some: readonly string[]): Message[] | Error => this.#verify(file, text, some);
    if (lintWith([]) instanceof Error) return [];
    const suspects = (rules ?? this.config.configured).filter((id) => !this.#thrown.has(id));
    return [...findThrowing(suspects, error, lintWith).thrown].map(([rule, thrown]) => {
      this.#thrown.add(rule);
      return { rule, message: firstLineOf(thrown).replace(/^Error while loading rule '.*?': /u, "") };
    });
  }
}

export function toReported(message: Message): Reported {
  const { severity, line = 1, column = 1, fix, ruleId } = message;
  const fault = commentFaultOf(message);
  const rule = fault === "eslint-env" ? "(eslint-env comment)" : ruleOfMessage(message);
  const reported = { rule, isError: severity === 2, line, column, hasFix: fix !== undefined };
  if (fault) return { ...reported, fault, message: message.message };
  return ruleId === null ? { ...reported, message: message.message } : reported;
}
