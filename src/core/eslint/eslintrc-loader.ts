import { createRequire } from "node:module";
import os from "node:os";
import path from "node:path";
import { cached, FindRulesError, isRecord, LIMITS, nearestManifest, type Context } from "../util/index.js";
import { builtinRules } from "./engine.js";
import type { Constructor, Plugin, Processor } from "./insides.js";
import type { Installation } from "./installation.js";

interface Dependency {
  definition: Plugin | null;
  /** ESLint 8 has no `original`. */
  original?: Plugin | null;
  filePath: string | null;
  error: Error | null;
}

interface Matcher {
  pattern: string;
  negate: boolean;
  options: { matchBase: boolean };
}

/** One layer as @eslint/eslintrc gives it. */
export interface Element {
  type: "config" | "ignore" | "implicit-processor";
  name: string;
  filePath: string;
  criteria: {
    basePath: string;
    patterns: { includes: Matcher[] | null; excludes: Matcher[] | null }[];
    test(file: string): boolean;
  } | null;
  ignorePattern?: { basePath: string; patterns: string[] };
  parser?: Dependency;
  parserOptions?: Record<string, unknown>;
  plugins?: Record<string, Dependency>;
  processor?: string;
  rules?: Record<string, unknown>;
  settings?: unknown;
  env?: unknown;
  globals?: unknown;
  noInlineConfig?: boolean;
  reportUnusedDisableDirectives?: boolean;
}

export interface Extracted {
  env: Record<string, boolean>;
  globals: Record<string, unknown>;
  ignores?: (file: string, allowDotfiles?: boolean) => boolean;
  noInlineConfig?: boolean;
  parser: Dependency | null;
  parserOptions: Record<string, unknown>;
  plugins: Record<string, Dependency>;
  processor: string | null;
  reportUnusedDisableDirectives?: boolean;
  rules: Record<string, unknown>;
  settings: Record<string, unknown>;
}

export interface ElementArray extends Array<Element> {
  pluginEnvironments: ReadonlyMap<string, { globals?: object; parserOptions?: object }>;
  pluginProcessors: ReadonlyMap<string, Processor>;
  pluginRules: ReadonlyMap<string, unknown>;
  extractConfig(file: string): Extracted;
  isAdditionalTargetPath(file: string): boolean;
  isRoot(): boolean;
}

interface LoadingContext {
  filePath: string;
}

interface Factory {
  create(data: unknown, options?: { filePath?: string; basePath?: string; name?: string }): ElementArray;
  loadFile(file: string, options: { basePath: string }): ElementArray;
  loadInDirectory(directory: string): ElementArray;
  loadDefaultESLintIgnore(): ElementArray;
  loadESLintIgnore(file: string): ElementArray;
  _loadConfigData(loading: LoadingContext): Iterable<Element>;
  _normalizeConfigData(data: unknown, loading: LoadingContext): Iterable<Element>;
  _normalizeObjectConfigData(data: unknown, loading: LoadingContext): Iterable<Element>;
}

type Resolve = (request: string, relativeTo: string) => string;

export interface EslintrcLibrary {
  FlatCompat: Constructor<{ config(data: unknown): unknown[] }>;
  Legacy: {
    ConfigArray: Constructor<ElementArray>;
    ConfigArrayFactory: Constructor<Factory>;
    ConfigValidator: Constructor<{ validateConfigArray(array: ElementArray): void }>;
    IgnorePattern: Constructor<object> & {
      DefaultPatterns: string[];
      createIgnore(lists: object[]): (file: string) => boolean;
    };
    ModuleResolver: { resolve: Resolve };
  };
}

/** ESLint 8 and 9 bring their own copy. ESLint 10 has none, so ours reads the file. */
export function eslintrcLibrary(eslint: Installation): EslintrcLibrary {
  if (eslint.major >= 10) return createRequire(import.meta.url)("@eslint/eslintrc") as EslintrcLibrary;
  return eslint.requirePublished("@eslint/eslintrc") as EslintrcLibrary;
}

function builtinConfig(eslint: Installation, name: "recommended" | "all"): unknown {
  if (eslint.major < 10) return { rules: eslint.requirePublished("@eslint/js").configs[name]?.rules };
  const chosen = [...builtinRules(eslint)].filter(([, { meta }]) =>
    name === "all" ? !meta?.deprecated : meta?.docs?.recommended,
  );
  return { rules: Object.fromEntries(chosen.map(([id]) => [id, "error"])) };
}

/** For a config that is audited alone: from the project, or the package itself, since a plugin may name itself. */
function resolveForNamedConfig(request: string, relativeTo: string, lookIn: readonly string[]): string | undefined {
  if (request.startsWith(".")) return undefined;
  const manifest = nearestManifest(path.dirname(relativeTo));
  const target = manifest?.data.name === request ? manifest.directory : request;
  try {
    return createRequire(relativeTo).resolve(target, { paths: [...lookIn] });
  } catch {
    return undefined;
  }
}

const unpatchedResolvers = new WeakMap<object, Resolve>();

/** Asks ESLint's resolver each time, since @rushstack/eslint-patch swaps it while a plugin is loaded. */
function createResolve({ Legacy: { ModuleResolver } }: EslintrcLibrary, fallbacks: readonly string[]): Resolve {
  const unpatched = cached(unpatchedResolvers, ModuleResolver, () => ModuleResolver.resolve);
  const resolved = new Map<string, string>();
  return (request, relativeTo) => {
    try {
      if (ModuleResolver.resolve !== unpatched) return ModuleResolver.resolve(request, relativeTo);
      return cached(resolved, `${path.dirname(relativeTo)}\0${request}`, () => unpatched(request, relativeTo));
    } catch (error) {
      const found = fallbacks.length > 0 ? resolveForNamedConfig(request, relativeTo, fallbacks) : undefined;
      if (found === undefined) throw error;
      return found;
    }
  };
}

/** Where plugins are looked for, besides the config's directory or in its place. */
export interface Resolution {
  fallbacks: readonly string[];
  pluginsRelativeTo: string | undefined;
}

/** Reads eslintrc files with ESLint's own factory, each file once however many configs extend it. */
export class EslintrcLoader {
  readonly factory: Factory;
  /** node_modules, and with it the dotfiles that eslintrc ignores unasked. */
  readonly defaultIgnores: Element[];
  readonly #cascades = new Map<string, Element[]>();

  constructor(eslint: Installation, context: Context, { fallbacks, pluginsRelativeTo }: Resolution) {
    const contents = new Map<string, unknown>();
    const validated = new WeakSet<object>();
    const open: { data: unknown; file: string }[] = [];
    let reading: string | undefined;

    const { Legacy } = eslintrcLibrary(eslint);

    class CachingFactory extends Legacy.ConfigArrayFactory {
      override _loadConfigData(loading: LoadingContext): Iterable<Element> {
        if (contents.has(loading.filePath)) return this._normalizeConfigData(contents.get(loading.filePath), loading);
        reading = loading.filePath;
        return super._loadConfigData(loading);
      }

      override _normalizeConfigData(data: unknown, loading: LoadingContext): Iterable<Element> {
        if (reading === loading.filePath) contents.set(reading, data);
        reading = undefined;
        open.push({ data, file: loading.filePath });
        try {
          assertNoCycle(open, context);
          if (isRecord(data) && validated.has(data)) return [...this._normalizeObjectConfigData(data, loading)];
          const elements = [...super._normalizeConfigData(data, loading)];
          if (isRecord(data)) validated.add(data);
          return elements;
        } finally {
          open.pop();
        }
      }
    }

    const builtins = new Map<string, unknown>();
    this.factory = new CachingFactory({
      cwd: context.cwd,
      resolvePluginsRelativeTo: pluginsRelativeTo,
      getEslintRecommendedConfig: (): unknown =>
        cached(builtins, "recommended", () => builtinConfig(eslint, "recommended")),
      getEslintAllConfig: (): unknown => cached(builtins, "all", () => builtinConfig(eslint, "all")),
      resolver: { resolve: createResolve(eslintrcLibrary(eslint), fallbacks) },
    });
    this.defaultIgnores = this.factory.create({ ignorePatterns: Legacy.IgnorePattern.DefaultPatterns });
  }

  /** The layers that the directories above `directory` pass down to it. */
  inheritedBy(directory: string): Element[] {
    const parent = path.dirname(directory);
    // ESLint stops below the home directory.
    return parent === directory || parent === os.homedir() ? [] : this.cascadeAt(parent);
  }

  /** Those, and the layers of the directory's own file. */
  cascadeAt(directory: string): Element[] {
    return cached(this.#cascades, directory, () => {
      const own = this.factory.loadInDirectory(directory);
      return own.isRoot() ? [...own] : [...this.inheritedBy(directory), ...own];
    });
  }
}

function assertNoCycle(open: readonly { data: unknown; file: string }[], context: Context): void {
  const start = open.findIndex(({ data }) => data === open.at(-1)?.data);
  if (start < open.length - 1) {
    const files = open.slice(start).map(({ file }) => context.show(file));
    throw new FindRulesError(`"extends" is circular: ${files.join(" -> ")}`);
  }
  if (open.length > LIMITS.nesting) throw new FindRulesError(`"extends" is nested over ${LIMITS.nesting} levels deep.`);
}
