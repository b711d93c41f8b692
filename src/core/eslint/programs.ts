import { createRequire } from "node:module";
import { dig } from "../util/index.js";
import type { Program, RuleContext } from "./insides.js";

/** Its `clearCaches` would also forget the `tsconfigRootDir` that it has inferred. */
const CLEARING_FUNCTIONS = ["clearWatchCaches", "clearTSServerProjectService"];

export function programOf({ sourceCode }: RuleContext): Program | undefined {
  return sourceCode.parserServices?.program ?? undefined;
}

/** Without a program, typescript-eslint counts JSX as a use of `React`. With one, of what the tsconfig says. */
export function affectsScopeAnalysis(program: Program, context: RuleContext): boolean {
  const options = program.getCompilerOptions?.();
  if (!options) return true;
  if (/\.[cm]?ts$/u.test(context.filename)) return false;
  if (options.jsxFactory !== undefined || options.jsxFragmentFactory !== undefined) return true;
  return /\bReact\b/u.test(context.sourceCode.text ?? "");
}

/** In a lint without types: calls `onAsk` whenever a rule looks for the program. */
export function watchProgram(context: RuleContext, onAsk: () => void): void {
  const services = context.sourceCode.parserServices;
  if (!services) throw new TypeError("The parser has no services.");
  const get = (): null => {
    onAsk();
    return null;
  };
  Object.defineProperty(services, "program", { configurable: true, enumerable: true, get });
}

/** Has typescript-eslint let go of this thread's programs. It builds them again if they are needed. */
export function releasePrograms(): void {
  for (const [file, loaded] of Object.entries(createRequire(import.meta.url).cache)) {
    if (!/[\\/]@typescript-eslint[\\/]typescript-estree[\\/]/u.test(file)) continue;
    for (const name of CLEARING_FUNCTIONS) {
      const clear = dig(loaded, "exports", name);
      if (typeof clear === "function") (clear as () => void)();
    }
  }
}
