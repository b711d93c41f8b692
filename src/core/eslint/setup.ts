import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { readsOnlyScripts } from "../knowledge/index.js";
import { installedPackageOf, isList, isRecord, parseSeverity, textOrNull } from "../util/index.js";
import type { FlatResult, LanguageOptions, Parser, Processor } from "./insides.js";

/** All that ESLint does to a file besides running rules, in the same terms for both formats and every version. */
export interface FileSetup {
  /** Such as `json/jsonc`; `js` for JavaScript. */
  language: string;
  parser: string | null;
  /** With `ecmaVersion` and `sourceType`. For another language, its options. */
  parserOptions: Record<string, unknown>;
  /** Each `readonly`, `writable` or `off`. */
  globals: Record<string, string>;
  processor: string | null;
  settings: Record<string, unknown>;
  linterOptions: Record<string, unknown>;
  /** The parser and linter options that the config leaves to its format or to an `env`. */
  defaulted: string[];
  /** In eslintrc: the `env` names that are on, and the globals that are declared by name. */
  environments?: { names: string[]; declaredGlobals: string[] };
}

/** What the config's layers say themselves. ESLint's result does not tell that from its defaults. */
export interface Written {
  language?: unknown;
  ecmaVersion?: unknown;
  sourceType?: unknown;
  reportUnusedDisableDirectives?: unknown;
}

function parseFunctionOf(parser: Parser | undefined): unknown {
  return parser?.parseForESLint ?? parser?.parse;
}

/** A parser or processor without a name is known by the package that exports it, or else by its code. */
function nameByFunction(method: unknown, pick: (exports: (Parser & Processor) | undefined) => unknown): string {
  const modules = Object.values(createRequire(import.meta.url).cache);
  const file = modules.find(
    (module) => module?.loaded && pick(module.exports as object | undefined) === method,
  )?.filename;
  const installed = file && installedPackageOf(file);
  return installed || `unnamed ${createHash("sha1").update(String(method)).digest("hex").slice(0, 8)}`;
}

/** @typescript-eslint/parser calls itself `typescript-eslint/parser`. */
function withScope(name: string): string {
  return name.includes("/") && !/^[@./]/u.test(name) ? `@${name}` : name;
}

export function nameOfParser(parser: Parser | undefined): string {
  const declared = textOrNull(parser?.meta?.name) ?? textOrNull(parser?.name);
  return declared === null ? nameByFunction(parseFunctionOf(parser), parseFunctionOf) : withScope(declared);
}

function nameOfProcessor({ plugins, processor }: FlatResult): string | null {
  if (!processor) return null;
  const { preprocess, meta } = processor;
  for (const [name, plugin] of Object.entries(plugins)) {
    // A plugin may offer one processor under two names, such as `vue` and `.vue`.
    const keys = Object.entries(plugin.processors ?? {}).filter(([, each]) => each?.preprocess === preprocess);
    const [key] = keys.map(([each]) => each).sort((a, b) => a.length - b.length);
    if (key !== undefined) return `${name}/${key}`;
  }
  return textOrNull(meta?.name) ?? nameByFunction(preprocess, (exports) => exports?.preprocess);
}

/** Options may hold a parser, as Vue's do: by its name in eslintrc, and as an object in flat config. */
function withParsersNamed(value: unknown, depth = 0): unknown {
  const parser = value as Parser | undefined;
  if (typeof parseFunctionOf(parser) === "function") return nameOfParser(parser);
  if (!isRecord(value) || depth > 2 || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withParsersNamed(member, depth + 1)]));
}

function asYear(version: unknown): unknown {
  return typeof version === "number" && version > 5 && version < 2015 ? version + 2009 : version;
}

function scriptOptionsOf(
  languageOptions: LanguageOptions,
  defaults: Written,
  written: Written,
): Record<string, unknown> {
  const { ecmaFeatures, programs, ...rest } = withParsersNamed(languageOptions.parserOptions ?? {}) as Record<
    string,
    unknown
  >;
  const features = Object.entries(ecmaFeatures ?? {}).filter(([, isOn]) => isOn);
  return {
    ...rest,
    ...Object.fromEntries(features.map(([name]) => [`ecmaFeatures.${name}`, true])),
    ...(isList(programs) && { programs: programs.length }),
    ecmaVersion: asYear(written.ecmaVersion ?? defaults.ecmaVersion),
    sourceType: written.sourceType ?? defaults.sourceType,
  };
}

function accessOf(value: unknown): string {
  if (value === "off") return value;
  return [true, "true", "writable", "writeable"].some((each) => each === value) ? "writable" : "readonly";
}

function levelOf(value: unknown): string {
  return value === true ? "warn" : (parseSeverity(value) ?? "off");
}

export function toFileSetup(config: FlatResult, defaults: Written, written: Written): FileSetup {
  const { languageOptions = {}, linterOptions = {} } = config;
  const named = textOrNull(written.language) ?? "js/js";
  const isScript = named === "js/js" || named === "@/js";
  const globals = Object.entries((isScript && languageOptions.globals) || {});
  const optional = ["ecmaVersion", "sourceType", "reportUnusedDisableDirectives"] as const;
  return {
    language: isScript ? "js" : named,
    parser: isScript ? nameOfParser(languageOptions.parser) : null,
    parserOptions: isScript ? scriptOptionsOf(languageOptions, defaults, written) : { ...languageOptions },
    globals: Object.fromEntries(globals.map(([name, value]) => [name, accessOf(value)])),
    processor: nameOfProcessor(config),
    settings: config.settings ?? {},
    linterOptions: {
      noInlineConfig: linterOptions.noInlineConfig === true,
      reportUnusedDisableDirectives: levelOf(linterOptions.reportUnusedDisableDirectives),
      reportUnusedInlineConfigs: levelOf(linterOptions.reportUnusedInlineConfigs),
    },
    defaulted: optional.filter((key) => written[key] === undefined),
  };
}

/** The parser to which that of a component hands its scripts. Vue's may have one for each language. */
export function innerParserOf({ parser: outer, parserOptions: { parser } }: FileSetup): string | null {
  if (readsOnlyScripts(outer)) return null;
  return textOrNull(isRecord(parser) ? (parser.ts ?? parser.typescript ?? parser.js) : parser);
}
