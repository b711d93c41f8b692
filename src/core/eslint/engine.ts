// Creates `ESLint` instances ("engines") and config arrays for flat config, in any supported version of ESLint.
import type { Constructor, Engine, FlatArray, RuleDefinition } from "./eslint-types.js";
import type { Installation } from "./installation.js";
import { notSupportedYet, UnsupportedEslintError } from "./internals.js";

// The private files are preferred because the public entry points also load `RuleTester`, which takes time.
function loadEslintClass(eslint: Installation): Constructor<Engine> {
  if (eslint.major > 8)
    return (eslint.tryRequire("./lib/eslint/eslint.js") ?? eslint.requirePublished("eslint")).ESLint;
  const module =
    eslint.tryRequire("./lib/eslint/flat-eslint.js") ?? eslint.requirePublished("eslint/use-at-your-own-risk");
  return module.FlatESLint;
}

export function createEngine(eslint: Installation, options: object): Engine {
  const FlatEslint = loadEslintClass(eslint);
  // eslint-disable-next-line @typescript-eslint/unbound-method -- only put back, never called
  const { emitWarning } = process;
  // The constructor warns about an .eslintignore file, although that file is correct in an eslintrc project.
  process.emitWarning = (): void => undefined;
  try {
    return new FlatEslint(options);
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** Creates an `ESLint` instance that uses only these layers and reads no config file. */
export function createFlatEngine(eslint: Installation, cwd: string, layers: unknown[]): Engine {
  return createEngine(eslint, { cwd, overrideConfigFile: true, overrideConfig: layers });
}

/**
 * Creates the `FlatConfigArray` that an `ESLint` instance uses internally. Unlike the instance, the array is
 * synchronous, which `Linter` requires.
 */
export function createConfigArray(eslint: Installation, basePath: string, layers: unknown[]): FlatArray {
  const { FlatConfigArray } = eslint.require("./lib/config/flat-config-array.js");
  const array = new FlatConfigArray(layers, { basePath });
  array.normalizeSync();
  return array;
}

export function builtinRules(eslint: Installation): ReadonlyMap<string, RuleDefinition> {
  const rules =
    eslint.tryRequire("./lib/rules/index.js") ?? eslint.requirePublished("eslint/use-at-your-own-risk").builtinRules;
  if (!rules)
    throw new UnsupportedEslintError(notSupportedYet(eslint, "it does not publish its rules as `builtinRules`"));
  return rules;
}
