import { cached, toArray } from "../util/index.js";
import { builtinRules, flatArray } from "./engine.js";
import { eslintrcLibrary, type ElementArray, type Extracted } from "./eslintrc-loader.js";
import type { FlatResult } from "./insides.js";
import type { Installation } from "./installation.js";
import { createLinter, flatLinter, swapParserOptions, swapRules, type FileLinter, type RuleSwap } from "./linter.js";
import { toFileSetup, type FileSetup } from "./setup.js";

/** One path's merged eslintrc config as flat layers. Merging first keeps `env` from overriding `parserOptions`. */
export function translateToFlat(
  eslint: Installation,
  directory: string,
  array: ElementArray,
  merged: Extracted,
): unknown[] {
  const { FlatCompat } = eslintrcLibrary(eslint);
  const compat = new FlatCompat({ baseDirectory: directory });
  const { env, globals, parserOptions, settings, rules, parser, processor } = merged;
  const fromPlugins = Object.keys(env)
    .filter((name) => env[name])
    .flatMap((name) => toArray(array.pluginEnvironments.get(name)));
  // In eslintrc, a plugin that any override loads is there for every file.
  const plugins = array
    .flatMap((element) => Object.entries(element.plugins ?? {}))
    .filter(([, { error }]) => !error)
    .map(([name, { original }]) => [name, original] as const);
  return [
    // The defaults of eslintrc, which flat config changed.
    { files: [(): boolean => true], languageOptions: { ecmaVersion: 5, sourceType: "script" } },
    ...fromPlugins.flatMap((environment) =>
      compat.config({ globals: environment.globals, parserOptions: environment.parserOptions }),
    ),
    ...compat.config({ env, globals, parserOptions, settings }),
    {
      plugins: Object.fromEntries(plugins),
      languageOptions: parser ? { parser: parser.definition } : {},
      linterOptions: {
        noInlineConfig: merged.noInlineConfig ?? false,
        reportUnusedDisableDirectives: merged.reportUnusedDisableDirectives ?? false,
      },
      ...(processor ? { processor: array.pluginProcessors.get(processor) } : {}),
      rules,
    },
  ];
}

export function eslintrcSetup(
  eslint: Installation,
  directory: string,
  array: ElementArray,
  file: string,
): FileSetup | undefined {
  const merged = array.extractConfig(file);
  const config = flatArray(
    eslint,
    directory,
    translateToFlat(eslint, directory, array, { ...merged, rules: {} }),
  ).getConfig(file);
  if (!config) return undefined;
  const { parserOptions, reportUnusedDisableDirectives, env, globals } = merged;
  const defaults = { ecmaVersion: config.languageOptions?.ecmaVersion, sourceType: "script" };
  const written = {
    ecmaVersion: parserOptions.ecmaVersion,
    sourceType: parserOptions.sourceType,
    reportUnusedDisableDirectives,
  };
  const environments = {
    names: Object.keys(env)
      .filter((name) => env[name])
      .sort(),
    declaredGlobals: Object.keys(globals).sort(),
  };
  return { ...toFileSetup(config, defaults, written), environments };
}

export function eslintrcLinter(
  eslint: Installation,
  directory: string,
  array: ElementArray,
  lintsBlock: (file: string) => boolean,
  swap?: RuleSwap,
): FileLinter {
  const layersFor = (file: string): number[] =>
    array.flatMap(({ criteria }, index) => (!criteria || criteria.test(file) ? [index] : []));

  if (eslint.major >= 10) {
    const translations = new WeakMap<Extracted, FlatResult | undefined>();
    const configFor = (file: string): FlatResult | undefined => {
      const merged = array.extractConfig(file);
      return cached(translations, merged, () => {
        const rules = swap ? {} : merged.rules;
        const layers = translateToFlat(eslint, directory, array, { ...merged, rules });
        const config = flatArray(eslint, directory, layers).getConfig(file);
        return config && swap ? swapRules(config, layersFor(file), swap) : config;
      });
    };
    return flatLinter(eslint, directory, configFor, lintsBlock);
  }

  if (!swap) return createLinter(eslint, directory, "eslintrc", array, lintsBlock);
  const swapped = new WeakMap<Extracted, Extracted>();
  const standIn = {
    pluginEnvironments: array.pluginEnvironments,
    pluginProcessors: array.pluginProcessors,
    // The linter asks here first, also for core rules.
    pluginRules: {
      get: (id: string): unknown => swap.define(id, array.pluginRules.get(id) ?? builtinRules(eslint).get(id)),
    },
    extractConfig(file: string): Extracted {
      const merged = array.extractConfig(file);
      return cached(swapped, merged, () => {
        const parserOptions = swapParserOptions(merged.parserOptions, swap);
        const reportUnusedDisableDirectives = swap.isComplete === true && merged.reportUnusedDisableDirectives;
        const config = { ...merged, parserOptions, reportUnusedDisableDirectives };
        const layers = layersFor(file);
        return Object.defineProperty(config, "rules", { enumerable: true, get: () => swap.rulesFor(layers) });
      });
    },
  };
  return createLinter(eslint, directory, "eslintrc", standIn, lintsBlock);
}
