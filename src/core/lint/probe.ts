import { isMainThread } from "node:worker_threads";
import { toDefinition, type Message, type OpenedConfig, type RuleDefinition } from "../eslint/index.js";
import { cached, dig } from "../util/index.js";
import { ConfigLinter } from "./config-linter.js";
import { findThrowing } from "./find-throwing.js";
import { contextWith, wrapRule } from "./wrap-rule.js";

export interface ProbedRule {
  id: string;
  /** As its plugin exports it. */
  original: unknown;
  /** As the rule receives them, defaults filled in. */
  options: unknown[];
}

export interface ProbeResult {
  /** By rule: what it threw. */
  thrown: Map<string, unknown>;
  /** What the other rules reported. */
  messages: Message[];
  /** What ESLint threw with no rule on. */
  failure?: unknown;
  /** The parser gave what typescript-eslint needs to look up types. */
  hasTypeScriptNodes: boolean;
}

const SILENCED = ["log", "info", "warn", "error"] as const;

/** Plugins print their warnings as they start, and those are not about our sample. */
function silently<Result>(run: () => Result): Result {
  const originals = Object.fromEntries(SILENCED.map((name) => [name, dig(console, name)]));
  for (const name of SILENCED) console[name] = (): void => undefined;
  try {
    return run();
  } finally {
    Object.assign(console, originals);
  }
}

function inDirectory<Result>(directory: string, run: () => Result): Result {
  const before = process.cwd();
  if (!isMainThread || before === directory) return run();
  process.chdir(directory);
  try {
    return run();
  } finally {
    process.chdir(before);
  }
}

/** Runs rules with a config's own parser and settings, and tells which of them throw. */
export class RuleProber {
  readonly #linter: ConfigLinter;
  readonly #wrappers = new Map<unknown, RuleDefinition>();
  #rules = new Map<string, ProbedRule>();
  #result: ProbeResult = { thrown: new Map(), messages: [], hasTypeScriptNodes: false };

  /** Where the project runs ESLint. Parsers and rules look for their files from there. */
  readonly directory: string;

  /** Without `setsRoot`, typescript-eslint is left to choose among all the configs that this process has loaded. */
  constructor(
    private readonly config: OpenedConfig,
    setsRoot = true,
  ) {
    this.directory = config.source.invocation?.cwd ?? config.source.directory;
    this.#linter = new ConfigLinter(config, {
      tsconfigRootDir: setsRoot ? config.source.directory : undefined,
      rulesFor: () => Object.fromEntries([...this.#rules.keys()].map((id) => [id, [1]])),
      pluginNames: config.layers.flatMap(({ plugins }) => Object.keys(plugins)),
      define: (id) => {
        const { original } = this.#rules.get(id) ?? {};
        return original ? cached(this.#wrappers, original, () => this.#wrap(original)) : undefined;
      },
    });
  }

  /** A thread cannot change its working directory, so what it fails to find may be there all the same. */
  get runsInPlace(): boolean {
    return isMainThread || process.cwd() === this.directory;
  }

  #wrap(original: unknown): RuleDefinition {
    const definition = toDefinition(original);
    return wrapRule(definition, (context) => {
      this.#result.hasTypeScriptNodes ||= context.sourceCode.parserServices?.esTreeNodeToTSNodeMap !== undefined;
      try {
        if (!definition?.create || (typeof original === "function" && this.config.eslint.major > 8))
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
    return inDirectory(this.directory, () => this.#linter.lint(file, text, { withoutTypes: true }));
  }

  /** `false` if the text does not parse. */
  #probeText(file: string, text: string, rules: readonly ProbedRule[]): boolean {
    const result = this.#lint(file, text, rules);
    if (!(result instanceof Error)) {
      this.#result.messages = result;
      return !result.some(({ fatal }) => fatal);
    }
    const withoutRules = this.#lint(file, text, []);
    if (withoutRules instanceof Error) this.#result.failure = withoutRules;
    else
      for (const [{ id }, error] of findThrowing(rules, result, (some) => this.#lint(file, text, some)).thrown)
        this.#result.thrown.set(id, error);
    return true;
  }

  /** Why a text does not parse, if so. */
  parse(file: string, text: string): Message | undefined {
    const result = silently(() => this.#lint(file, text, []));
    if (result instanceof Error) return undefined;
    return result.find(({ fatal, message }) => fatal === true && message.startsWith("Parsing error"));
  }

  /** Lints the first of `texts` that parses, as if it were `file`. `undefined` if none does. */
  probe(file: string, texts: readonly string[], rules: readonly ProbedRule[]): ProbeResult | undefined {
    this.#result = { thrown: new Map(), messages: [], hasTypeScriptNodes: false };
    return silently(() => texts.some((text) => this.#probeText(file, text, rules))) ? this.#result : undefined;
  }
}
