import {
  cached,
  FindRulesError,
  isInside,
  isList,
  isRecord,
  LIMITS,
  once,
  recordOrEmpty,
  relativePath,
  textOrNull,
  unlessThrown,
} from "../util/index.js";
import { flatArray, flatEngine, markedLayers, withoutMarks } from "./engine.js";
import type { FlatObject, FlatResult, LanguageOptions } from "./insides.js";
import type { Installation } from "./installation.js";
import { flatLinter, swapRules, TYPE_OPTIONS, type FileLinter, type RuleSwap } from "./linter.js";
import { createMatcher, isGlobalIgnores } from "./matcher.js";
import { EVERY_PATH, findCulprits, marked, refusalKeysFor } from "./refusals.js";
import { describeFiles, flatSelector } from "./selectors.js";
import { toFileSetup, type FileSetup } from "./setup.js";
import type { ConfigSource, Layer, LayerSetup, OpenedConfig, Refusal } from "./types.js";

/** Unwraps promises, factory functions and nested arrays. */
export async function flatten(value: unknown, depth = 0): Promise<unknown[]> {
  if (depth > LIMITS.nesting) throw new FindRulesError(`its arrays are nested over ${LIMITS.nesting} levels deep.`);
  const settled: unknown = await value;
  if (typeof settled === "function" && depth === 0) return flatten((settled as () => unknown)(), 1);
  if (!isList(settled)) return [settled];
  const entries: unknown[] = [];
  for (const entry of settled) entries.push(...(isList(entry) ? await flatten(entry, depth + 1) : [entry]));
  return entries;
}

/** Whether parser options turn type information on or off; `undefined` if they leave it as it is. */
export function typedBy(parserOptions: LanguageOptions["parserOptions"]): boolean | undefined {
  const values = TYPE_OPTIONS.map((key) => parserOptions?.[key]).filter((value) => value !== undefined);
  return values.length === 0 ? undefined : values.some(Boolean);
}

const SETUP_KEYS = ["language", "languageOptions", "processor", "settings", "linterOptions"];

function setupOf({ languageOptions, settings }: FlatObject): LayerSetup {
  const { parser, parserOptions, globals, ecmaVersion, sourceType } = languageOptions ?? {};
  const options = Object.entries({ ecmaVersion, sourceType, ...recordOrEmpty(parserOptions) });
  return {
    parser,
    parserOptions: Object.fromEntries(options.filter(([, value]) => value !== undefined)),
    globals: recordOrEmpty(globals),
    env: {},
    settings: recordOrEmpty(settings),
  };
}

function toLayer(entry: unknown, index: number, directory: string, eslint: Installation): Layer {
  const data: FlatObject = isRecord(entry) ? entry : {};
  const { parser, parserOptions } = data.languageOptions ?? {};
  return {
    index,
    name: textOrNull(data.name),
    selector: flatSelector(data, directory, eslint),
    globs: describeFiles(data.files),
    data,
    rules: recordOrEmpty(data.rules),
    plugins: isRecord(data.plugins) ? (data.plugins as Layer["plugins"]) : {},
    setup: setupOf(data),
    language: textOrNull(data.language) ?? undefined,
    hasProcessor: data.processor !== undefined,
    changesSetup: SETUP_KEYS.some((key) => data[key] !== undefined),
    changesParsing: [data.language, data.processor, data.settings, parser, parserOptions?.parser].some(Boolean),
    typed: typedBy(parserOptions),
  };
}

/** ESLint 8 takes two strings as layers. */
function expandShorthand(entry: unknown, eslint: Installation): unknown {
  const isShorthand = eslint.major === 8 && (entry === "eslint:recommended" || entry === "eslint:all");
  return isShorthand ? eslint.requirePublished("@eslint/js").configs[entry.slice("eslint:".length)] : entry;
}

/** The layers that ESLint makes of `--ignore-pattern` and `--ext`. */
function layersOfInvocation({ directory, invocation }: ConfigSource): object[] {
  if (!invocation) return [];
  const { cwd, ignorePatterns, extensions, ignores } = invocation;
  // The patterns start where ESLint is run.
  const below = relativePath(directory, cwd);
  const patterns = isInside(directory, cwd)
    ? {
        ignores: ignorePatterns.map((glob) =>
          below === "" ? glob : glob.replace(/^!?/u, (mark) => `${mark}${below}/`),
        ),
      }
    : { basePath: cwd, ignores: ignorePatterns };
  return [
    ...(ignores && ignorePatterns.length > 0 ? [{ name: "--ignore-pattern", ...patterns }] : []),
    ...(extensions.length > 0 ? [{ name: "--ext", files: extensions.map((extension) => `**/*${extension}`) }] : []),
  ];
}

/** The objects that ESLint gets: one for each that the config exports, and then those of the lint script. */
export function entriesOf(source: ConfigSource, eslint: Installation, exported: unknown[]): unknown[] {
  const isLifted = (entry: unknown): boolean =>
    source.invocation?.ignores === false && isRecord(entry) && isGlobalIgnores(entry);
  const written = exported.map((entry) => (isLifted(entry) ? {} : expandShorthand(entry, eslint)));
  return [...written, ...layersOfInvocation(source)];
}

export function openFlat(source: ConfigSource, eslint: Installation, exported: unknown[]): OpenedConfig {
  const { directory } = source;
  const entries = entriesOf(source, eslint, exported);
  const layers = entries.map((entry, index) => ({
    ...toLayer(entry, index, directory, eslint),
    fromScript: index >= exported.length,
  }));
  const skeleton = entries.map((entry, index) => marked(entry, index, "matching"));
  const validator = once(() => flatArray(eslint, directory, skeleton));
  const whole = once(() => flatEngine(eslint, directory, entries));
  const matcher = once(() => {
    // It throws ESLint's own words at a fault in the config as a whole.
    validator();
    return createMatcher(eslint, directory, entries);
  });
  const refusals = new Map<string, Refusal | undefined>();
  const refusalKey = refusalKeysFor(layers);

  const ignores = layers.filter(({ data }) => isGlobalIgnores(data)).flatMap(({ selector }) => selector.clauses);
  const withoutRules = once(() => entries.map((entry, index) => marked(entry, index, "all")));
  const forSetups = once(() => flatArray(eslint, directory, [EVERY_PATH, ...withoutRules()]));

  function setupFor(file: string): FileSetup | undefined {
    const config = forSetups().getConfig(file);
    if (!config) return undefined;
    const applied = markedLayers(config).map((index) => layers[index]?.data ?? {});
    const last = (read: (data: FlatObject) => unknown): unknown =>
      applied.map(read).findLast((value) => value !== undefined);
    const option = (key: "ecmaVersion" | "sourceType"): unknown =>
      last((data) => data.languageOptions?.parserOptions?.[key]) ?? last((data) => data.languageOptions?.[key]);
    return toFileSetup(
      withoutMarks(config),
      { ecmaVersion: "latest", sourceType: "module" },
      {
        language: last((data) => data.language),
        ecmaVersion: option("ecmaVersion"),
        sourceType: option("sourceType"),
        reportUnusedDisableDirectives: last((data) => data.linterOptions?.reportUnusedDisableDirectives),
      },
    );
  }

  function accepts(file: string, indices: readonly number[]): boolean {
    const some = indices.map((index) => skeleton[index]);
    try {
      flatArray(eslint, directory, [EVERY_PATH, ...some]).getConfig(file);
      return true;
    } catch {
      return false;
    }
  }

  function findRefusal(file: string, applied: readonly number[]): Refusal | undefined {
    try {
      validator().getConfig(file);
      return undefined;
    } catch (error) {
      return { error, culprits: once(() => findCulprits(applied, (some) => accepts(file, some))) };
    }
  }

  function swappedLinter(swap: RuleSwap): FileLinter {
    const array = flatArray(eslint, directory, withoutRules());
    const swapped = new WeakMap<FlatResult, FlatResult>();
    return flatLinter(eslint, directory, (file) => {
      const config = array.getConfig(file);
      return config && cached(swapped, config, () => swapRules(config, markedLayers(config), swap));
    });
  }

  return {
    source,
    format: "flat",
    eslint,
    layers,
    ignores,
    allIgnores: () => ignores,
    setupFor: (file) => unlessThrown(() => setupFor(file)),
    processorFor: (file) => forSetups().getConfig(file)?.processor,
    layersFor(file): number[] | undefined {
      const matched = matcher().getConfig(file);
      const applied = matched && (matched.indices ?? []);
      if (applied) cached(refusals, refusalKey(applied), () => findRefusal(file, applied));
      return applied;
    },
    fault: () => undefined,
    refusalOf: (applied) => refusals.get(refusalKey(applied)),
    async calculateRules(file): Promise<Record<string, unknown> | undefined> {
      const config = await whole().calculateConfigForFile(file);
      return config && (config.rules ?? {});
    },
    ignoresDirectory: (target) => matcher().isDirectoryIgnored(target),
    ignoresFile: (file) => matcher().getConfig(file) === undefined,
    claims: (file) => matcher().getConfig(file) !== undefined,
    createLinter(swap): FileLinter {
      if (swap) return swappedLinter(swap);
      const array = flatArray(eslint, directory, entries);
      return flatLinter(eslint, directory, (file) => array.getConfig(file));
    },
  };
}
