import { dig } from "../shared/index.js";
import type { Installation } from "./installation.js";
import type { Plugin, RuleDefinition } from "./types.js";

export interface Engine {
  calculateConfigForFile(file: string): Promise<FlatResult | undefined>;
  findConfigFile(): Promise<string | undefined>;
  /** From ESLint 9.6 on. */
  hasFlag?(flag: string): boolean;
}

export interface FlatResult {
  rules?: Record<string, unknown>;
  settings?: Record<string, unknown>;
  plugins: Record<string, Plugin>;
}

export interface FlatArray extends Array<unknown> {
  getConfig(file: string): FlatResult | undefined;
  isDirectoryIgnored(directory: string): boolean;
  normalizeSync(): unknown;
}

export type Constructor<Instance> = new (...args: unknown[]) => Instance;

// ESLint's public entry points also load its rule testers, which we would wait for and never use.
function flatClass(eslint: Installation): Constructor<Engine> {
  const [file, name] = eslint.major === 8 ? ["flat-eslint", "FlatESLint"] : ["eslint", "ESLint"];
  return dig(eslint.require(`./lib/eslint/${file}.js`), name) as Constructor<Engine>;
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
  const FlatConfigArray = dig(eslint.require("./lib/config/flat-config-array.js"), "FlatConfigArray");
  const array = new (FlatConfigArray as Constructor<FlatArray>)(layers, { basePath });
  array.normalizeSync();
  return array;
}

export function builtinRules(eslint: Installation): ReadonlyMap<string, RuleDefinition> {
  return eslint.require("./lib/rules/index.js") as ReadonlyMap<string, RuleDefinition>;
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
