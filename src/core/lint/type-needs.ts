import type { ResolvedConfig } from "../config/index.js";
import { affectsScopeAnalysis, programOf, watchProgram, type RuleContext } from "../eslint/index.js";
import type { RuleTrial } from "./trials.js";

function ruleSetKey(trials: readonly RuleTrial[]): string {
  return trials.map(({ rule }) => rule).join();
}

/**
 * Decides which lints can run without type information. That saves time, because linting a changed text makes
 * TypeScript update its program and discard all the types that it has computed.
 */
export class TypeNeeds {
  /** The files that have been parsed with types. Only these qualify: a file in no tsconfig must keep failing. */
  readonly #typedFiles = new Set<string>();
  /** The sets of rules that read the program or threw without it, although none declares that it needs types. */
  readonly #ruleSetsNeedingTypes = new Set<string>();
  #programReads = 0;

  constructor(private readonly config: ResolvedConfig) {}

  /** Call this whenever a rule is created in a lint with the config's own parser options. */
  observeTypedLint(context: RuleContext): void {
    if (this.#typedFiles.has(context.filename) || !/\.[cm]?[jt]sx?$/u.test(context.filename)) return;
    const program = programOf(context);
    if (program && !affectsScopeAnalysis(program, context)) this.#typedFiles.add(context.filename);
  }

  /** Call this whenever a rule is created in a lint without types. */
  observeUntypedLint(context: RuleContext): void {
    watchProgram(context, () => this.#programReads++);
  }

  /** Calls `lint`, which must lint without types. Returns `undefined` if the caller has to lint with types instead. */
  withoutTypes<Result>(file: string, trials: readonly RuleTrial[], lint: () => Result): Result | undefined {
    if (!this.#typedFiles.has(file) || this.#ruleSetsNeedingTypes.has(ruleSetKey(trials))) return undefined;
    if (trials.some(({ rule }) => this.config.rules.get(rule)?.needsTypes)) return undefined;
    const readsBefore = this.#programReads;
    try {
      const result = lint();
      if (this.#programReads === readsBefore) return result;
    } catch {
      // The caller's lint with types will show whether the missing types caused the error.
    }
    this.#ruleSetsNeedingTypes.add(ruleSetKey(trials));
    return undefined;
  }
}
