import type { Constructor, Engine, FlatArray, FlatResult, RuleDefinition } from "./insides.js";
import type { Installation } from "./installation.js";
import { notSupportedYet, UnsupportedEslintError } from "./internals.js";

// ESLint's public entry points also load its rule testers, which we would wait for and never use.
function flatClass(eslint: Installation): Constructor<Engine> {
  if (eslint.major > 8)
    return (eslint.tryRequire("./lib/eslint/eslint.js") ?? eslint.requirePublished("eslint")).ESLint;
  const module =
    eslint.tryRequire("./lib/eslint/flat-eslint.js") ?? eslint.requirePublished("eslint/use-at-your-own-risk");
  return module.FlatESLint;
}

export function createEngine(eslint: Installation, options: object): Engine {
  const FlatEslint = flatClass(eslint);
  // eslint-disable-next-line @typescript-eslint/unbound-method -- only put back, never called
  const { emitWarning } = process;
  // The constructor warns of an .eslintignore file, which is right for a project on eslintrc.
  process.emitWarning = (): void => undefined;
  try {
    return new FlatEslint(options);
  } finally {
    process.emitWarning = emitWarning;
  }
}

/** An ESLint instance that reads no config file and has just these layers. */
export function flatEngine(eslint: Installation, cwd: string, layers: unknown[]): Engine {
  return createEngine(eslint, { cwd, overrideConfigFile: true, overrideConfig: layers });
}

/** What an ESLint instance holds inside. Unlike the instance it answers synchronously, as the linter needs. */
export function flatArray(eslint: Installation, basePath: string, layers: unknown[]): FlatArray {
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

const MARK = "find-rules/layer-";

/** ESLint merges `settings`, so a key per layer makes its result say which layers it applied. */
export function markOf(index: number): Record<string, true> {
  return { [`${MARK}${index}`]: true };
}

export function withoutMarks(config: FlatResult): FlatResult {
  const settings = Object.entries(config.settings ?? {}).filter(([key]) => !key.startsWith(MARK));
  return Object.create(config, { settings: { value: Object.fromEntries(settings) } }) as FlatResult;
}

export function markedLayers({ settings = {} }: FlatResult): number[] {
  return Object.keys(settings)
    .filter((key) => key.startsWith(MARK))
    .map((key) => Number(key.slice(MARK.length)));
}
