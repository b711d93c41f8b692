import { isMainThread } from "node:worker_threads";
import {
  toDefinition,
  type Message,
  type OpenedConfig,
  type RuleContext,
  type RuleDefinition,
} from "../eslint/index.js";
import { REMOVED_METHODS } from "../knowledge/index.js";
import { cached, getNested } from "../util/index.js";
import { ConfigLinter } from "./config-linter.js";
import { findThrowing } from "./find-throwing.js";
import { contextWith, wrapRule } from "./wrap-rule.js";

export interface ProbedRule {
  id: string;
  /** The rule as its plugin exports it. */
  original: unknown;
  /** The options as the rule receives them, with defaults filled in. */
  options: unknown[];
}

export interface ProbeResult {
  /** What each failing rule threw, by rule id. */
  thrown: Map<string, unknown>;
  /** The ids of the rules whose source calls a method that this ESLint lacks. They may throw on another text. */
  suspects: Set<string>;
  /** What the rules reported. It is not filled in if a listener threw, since that aborts the lint. */
  messages: Message[];
  /** What ESLint threw when no rule was enabled. */
  failure?: unknown;
  /** Whether the parser provided the node map that typescript-eslint needs to look up types. */
  hasTypeScriptNodes: boolean;
}

function emptyResult(): ProbeResult {
  return { thrown: new Map(), suspects: new Set(), messages: [], hasTypeScriptNodes: false };
}

interface ProberOptions {
  /**
   * The default for a config that sets none, which is otherwise the config's directory. With `false`, typescript-eslint
   * infers it from all the configs that this process has loaded.
   */
  tsconfigRootDir?: string | false;
  /** Keep the config's type information. This builds a TypeScript program, which takes seconds. */
  withTypes?: boolean;
}

/**
 * Matches a method call on a rule's context or source code, unless it is a fallback: after `??`, `||` or `:`, or as the
 * default in `const { sourceCode = context.getSourceCode() } = context`.
 */
const METHOD_CALL = /\b(context|sourceCode)\.(\w+)\((?<!(?:\?\?|\|\||:)\s*\w+\.\w+\()(?![^;{}]*\}\s*=\s*context\b)/gu;

/**
 * Whether `create` calls a method that this ESLint has removed, without testing anywhere whether the method is there.
 * Any other missing method may come from the plugin itself, as unicorn's `context.on` does, or from another language.
 */
function callsRemovedMethod(create: unknown, context: RuleContext): boolean {
  const source = String(create);
  return [...source.matchAll(METHOD_CALL)].some(([, name, method = ""]) => {
    const receiver = name === "context" ? "context" : "sourceCode";
    if (!REMOVED_METHODS[receiver].includes(method)) return false;
    if (method in (receiver === "context" ? context : context.sourceCode)) return false;
    return !new RegExp(`\\.${method}\\b(?!\\()`, "u").test(source);
  });
}

const CONSOLE_METHODS = ["log", "info", "warn", "error"] as const;

/** Mutes the console. Plugins print warnings as they start, and the warnings are not about the probed text. */
function silently<Result>(run: () => Result): Result {
  const originals = Object.fromEntries(CONSOLE_METHODS.map((name) => [name, getNested(console, name)]));
  for (const name of CONSOLE_METHODS) console[name] = (): void => undefined;
  try {
    return run();
  } finally {
    Object.assign(console, originals);
  }
}

/** Calls `run` with `directory` as the working directory. Only the main thread can change that directory. */
function inDirectory<Result>(directory: string, run: () => Result): Result {
  const previous = process.cwd();
  if (!isMainThread || previous === directory) return run();
  process.chdir(directory);
  try {
    return run();
  } finally {
    process.chdir(previous);
  }
}

/** Runs chosen rules with a config's own parser and settings, and finds out which of the rules throw. */
export class RuleProber {
  readonly #linter: ConfigLinter;
  readonly #wrappers = new Map<unknown, RuleDefinition>();
  #rules = new Map<string, ProbedRule>();
  #result = emptyResult();

  /** The directory in which the project runs ESLint. Parsers and rules look for their files from there. */
  readonly directory: string;

  constructor(
    private readonly config: OpenedConfig,
    private readonly options: ProberOptions = {},
  ) {
    const { tsconfigRootDir = config.source.directory } = options;
    this.directory = config.source.invocation?.cwd ?? config.source.directory;
    this.#linter = new ConfigLinter(config, {
      tsconfigRootDir: tsconfigRootDir === false ? undefined : tsconfigRootDir,
      rulesFor: () => Object.fromEntries([...this.#rules.keys()].map((id) => [id, [1]])),
      pluginNames: config.layers.flatMap(({ plugins }) => Object.keys(plugins)),
      define: (id) => {
        const { original } = this.#rules.get(id) ?? {};
        return original ? cached(this.#wrappers, original, () => this.#wrap(original)) : undefined;
      },
    });
  }

  /**
   * Whether the rules run in `directory`. A worker thread cannot change its working directory, so a file that a rule
   * fails to find there may exist after all.
   */
  get runsInProjectDirectory(): boolean {
    return isMainThread || process.cwd() === this.directory;
  }

  #wrap(original: unknown): RuleDefinition {
    const definition = toDefinition(original);
    let isSuspect: boolean | undefined;
    return wrapRule(definition, (context) => {
      isSuspect ??= context.id.includes("/") && callsRemovedMethod(getNested(definition, "create"), context);
      if (isSuspect) this.#result.suspects.add(context.id);
      this.#result.hasTypeScriptNodes ||= context.sourceCode.parserServices?.esTreeNodeToTSNodeMap !== undefined;
      try {
        // ESLint 9 dropped the support for rules that are plain functions.
        const isUnsupportedFunction = typeof original === "function" && this.config.eslint.major > 8;
        if (!definition?.create || isUnsupportedFunction)
          throw new TypeError("Rule must be an object with a `create` method");
        return definition.create(contextWith(context, { options: this.#rules.get(context.id)?.options ?? [] }));
      } catch (error) {
        this.#result.thrown.set(context.id, error);
        return {};
      }
    });
  }

  #lint(file: string, text: string, rules: readonly ProbedRule[]): Message[] | Error {
    this.#rules = new Map(rules.map((rule) => [rule.id, rule]));
    return inDirectory(this.directory, () => this.#linter.lint(file, text, { withoutTypes: !this.options.withTypes }));
  }

  /** Records the outcome in `#result`. Returns `false` if the text does not parse. */
  #probeText(file: string, text: string, rules: readonly ProbedRule[]): boolean {
    const result = this.#lint(file, text, rules);
    if (!(result instanceof Error)) {
      this.#result.messages = result;
      return !result.some(({ fatal }) => fatal);
    }
    const resultWithoutRules = this.#lint(file, text, []);
    if (resultWithoutRules instanceof Error) {
      this.#result.failure = resultWithoutRules;
      return true;
    }
    const { thrown } = findThrowing(rules, result, (subset) => this.#lint(file, text, subset));
    for (const [{ id }, error] of thrown) this.#result.thrown.set(id, error);
    return true;
  }

  /** Returns the text's parsing error, if it has one. */
  findParsingError(file: string, text: string): Message | undefined {
    const result = silently(() => this.#lint(file, text, []));
    if (result instanceof Error) return undefined;
    return result.find(({ fatal, message }) => fatal === true && message.startsWith("Parsing error"));
  }

  /** Lints the first of `texts` that parses, as if it were `file`. Returns `undefined` if none of them parses. */
  probe(file: string, texts: readonly string[], rules: readonly ProbedRule[]): ProbeResult | undefined {
    this.#result = emptyResult();
    const hasParsed = silently(() => texts.some((text) => this.#probeText(file, text, rules)));
    return hasParsed ? this.#result : undefined;
  }
}
