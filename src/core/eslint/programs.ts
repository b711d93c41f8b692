// Inspects and releases the TypeScript programs that typescript-eslint builds for type information.
import { createRequire } from "node:module";
import { getNested } from "../util/index.js";
import type { RuleContext, TypeScriptProgram } from "./eslint-types.js";

/**
 * The functions of typescript-estree that drop programs. `clearCaches` would also drop the inferred `tsconfigRootDir`.
 */
const CLEARING_FUNCTIONS = ["clearWatchCaches", "clearTSServerProjectService"];

export function programOf({ sourceCode }: RuleContext): TypeScriptProgram | undefined {
  return sourceCode.parserServices?.program ?? undefined;
}

/**
 * Whether the file's scope analysis may differ without the program. typescript-eslint then counts JSX as a use of
 * `React`, whereas with the program it uses the JSX factory from the tsconfig.
 */
export function affectsScopeAnalysis(program: TypeScriptProgram, context: RuleContext): boolean {
  const options = program.getCompilerOptions?.();
  if (!options) return true;
  if (/\.[cm]?ts$/u.test(context.filename)) return false;
  if (options.jsxFactory !== undefined || options.jsxFragmentFactory !== undefined) return true;
  return /\bReact\b/u.test(context.sourceCode.text ?? "");
}

/** For a lint without type information. Calls `onAccess` whenever a rule reads `parserServices.program`. */
export function watchProgram(context: RuleContext, onAccess: () => void): void {
  const services = context.sourceCode.parserServices;
  if (!services) throw new TypeError("The parser has no services.");
  const get = (): null => {
    onAccess();
    return null;
  };
  Object.defineProperty(services, "program", { configurable: true, enumerable: true, get });
}

/** Makes typescript-eslint release this thread's programs. It builds them again if they are needed. */
export function releasePrograms(): void {
  for (const [file, loaded] of Object.entries(createRequire(import.meta.url).cache)) {
    if (!/[\\/]@typescript-eslint[\\/]typescript-estree[\\/]/u.test(file)) continue;
    for (const name of CLEARING_FUNCTIONS) {
      const clear = getNested(loaded, "exports", name);
      if (typeof clear === "function") (clear as () => void)();
    }
  }
}
