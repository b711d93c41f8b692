import type { ResolvedConfig } from "../config/index.js";
import { affectsScopeAnalysis, programOf, watchProgram, type RuleContext } from "../eslint/index.js";
import type { RuleTrial } from "./types.js";

function keyOf(trials: readonly RuleTrial[]): string {
  return trials.map(({ rule }) => rule).join();
}

/**
 * A changed text makes TypeScript update its program and forget all types that it has worked out.
 * This knows which lints can do without the program.
 */
export class TypeNeeds {
  /** Those that have been parsed with types. A file that no tsconfig holds must go on failing. */
  readonly #typedFiles = new Set<string>();
  /** Sets of rules of which one has asked for the program, though none says that it needs types. */
  readonly #asking = new Set<string>();
  #asks = 0;

  constructor(private readonly config: ResolvedConfig) {}

  /** To be called as a rule is created in a lint with the config's own parser options. */
  noteTyped(context: RuleContext): void {
    if (this.#typedFiles.has(context.filename) || !/\.[cm]?[jt]sx?$/u.test(context.filename)) return;
    const program = programOf(context);
    if (program && !affectsScopeAnalysis(program, context)) this.#typedFiles.add(context.filename);
  }

  /** To be called as a rule is created in a lint without types. */
  noteUntyped(context: RuleContext): void {
    watchProgram(context, () => this.#asks++);
  }

  /** The result of `lint`, which is one without types. `undefined` if the rules need them. */
  withoutTypes<Result>(file: string, trials: readonly RuleTrial[], lint: () => Result): Result | undefined {
    if (!this.#typedFiles.has(file) || this.#asking.has(keyOf(trials))) return undefined;
    if (trials.some(({ rule }) => this.config.rules.get(rule)?.needsTypes)) return undefined;
    const asks = this.#asks;
    try {
      const result = lint();
      if (this.#asks === asks) return result;
    } catch {
      // The lint with types shows whether it throws there too.
    }
    this.#asking.add(keyOf(trials));
    return undefined;
  }
}
