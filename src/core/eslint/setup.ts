import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { readsOnlyScripts } from "../knowledge/index.js";
import { installedPackageOf, isList, isRecord, parseSeverity, textOrNull } from "../util/index.js";
import type { LanguageOptions, MergedFlatConfig, Parser, Processor } from "./eslint-types.js";

/** A file's config apart from its rules, in the same shape for both formats and every ESLint version. */
export interface FileSetup {
  /** A language such as `json/jsonc`, or `js` for JavaScript. */
  language: string;
  parser: string | null;
  /** Includes `ecmaVersion` and `sourceType`. For a language other than JavaScript, these are its `languageOptions`. */
  parserOptions: Record<string, unknown>;
  /** Each value is `readonly`, `writable` or `off`. */
  globals: Record<string, string>;
  processor: string | null;
  settings: Record<string, unknown>;
  linterOptions: Record<string, unknown>;
  /** The parser and linter options that no layer sets, so that the format's default or an `env` decides them. */
  defaulted: string[];
  /** For eslintrc only: the enabled `env` names, and the names that are declared under `globals`. */
  environments?: { names: string[]; declaredGlobals: string[] };
}

/** The values that the layers set explicitly. In ESLint's merged config, they look the same as its defaults. */
interface ExplicitOptions {
  language?: unknown;
  ecmaVersion?: unknown;
  sourceType?: unknown;
  reportUnusedDisableDirectives?: unknown;
}

function parseFunctionOf(parser: Parser | undefined): unknown {
  return parser?.parseForESLint ?? parser?.parse;
}

/** Names a parser or processor that has no name, after the package that exports it or else by a hash of its code. */
function inferName(method: unknown, pick: (exports: (Parser & Processor) | undefined) => unknown): string {
  const modules = Object.values(createRequire(import.meta.url).cache);
  const file = modules.find(
    (module) => module?.loaded && pick(module.exports as object | undefined) === method,
  )?.filename;
  const installed = file && installedPackageOf(file);
  return installed || `unnamed ${createHash("sha1").update(String(method)).digest("hex").slice(0, 8)}`;
}

/** @typescript-eslint/parser calls itself `typescript-eslint/parser`. */
function withNpmScope(name: string): string {
  return name.includes("/") && !/^[@./]/u.test(name) ? `@${name}` : name;
}

export function nameOfParser(parser: Parser | undefined): string {
  const declared = textOrNull(parser?.meta?.name) ?? textOrNull(parser?.name);
  return declared === null ? inferName(parseFunctionOf(parser), parseFunctionOf) : withNpmScope(declared);
}

function nameOfProcessor({ plugins, processor }: MergedFlatConfig): string | null {
  if (!processor) return null;
  const { preprocess, meta } = processor;
  for (const [name, plugin] of Object.entries(plugins)) {
    // A plugin may offer one processor under two names, such as `vue` and `.vue`.
    const [shortestKey] = Object.entries(plugin.processors ?? {})
      .filter(([, candidate]) => candidate?.preprocess === preprocess)
      .map(([key]) => key)
      .sort((a, b) => a.length - b.length);
    if (shortestKey !== undefined) return `${name}/${shortestKey}`;
  }
  return textOrNull(meta?.name) ?? inferName(preprocess, (exports) => exports?.preprocess);
}

/**
 * Replaces parser objects in options with their names. Options such as those of vue-eslint-parser refer to a parser by
 * name in eslintrc, but hold the object in flat config.
 */
function withParsersNamed(value: unknown, depth = 0): unknown {
  const parser = value as Parser | undefined;
  if (typeof parseFunctionOf(parser) === "function") return nameOfParser(parser);
  if (!isRecord(value) || depth > 2 || Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, withParsersNamed(member, depth + 1)]));
}

function ecmaVersionAsYear(version: unknown): unknown {
  return typeof version === "number" && version > 5 && version < 2015 ? version + 2009 : version;
}

function scriptOptionsOf(
  languageOptions: LanguageOptions,
  defaults: ExplicitOptions,
  explicit: ExplicitOptions,
): Record<string, unknown> {
  const parserOptions = withParsersNamed(languageOptions.parserOptions ?? {}) as Record<string, unknown>;
  const { ecmaFeatures, programs, ...rest } = parserOptions;
  const features = Object.entries(ecmaFeatures ?? {}).filter(([, isOn]) => isOn);
  return {
    ...rest,
    ...Object.fromEntries(features.map(([name]) => [`ecmaFeatures.${name}`, true])),
    ...(isList(programs) && { programs: programs.length }),
    ecmaVersion: ecmaVersionAsYear(explicit.ecmaVersion ?? defaults.ecmaVersion),
    sourceType: explicit.sourceType ?? defaults.sourceType,
  };
}

function normalizeGlobal(value: unknown): string {
  if (value === "off") return value;
  return [true, "true", "writable", "writeable"].some((spelling) => spelling === value) ? "writable" : "readonly";
}

function severityOf(value: unknown): string {
  return value === true ? "warn" : (parseSeverity(value) ?? "off");
}

export function toFileSetup(config: MergedFlatConfig, defaults: ExplicitOptions, explicit: ExplicitOptions): FileSetup {
  const { languageOptions = {}, linterOptions = {} } = config;
  const language = textOrNull(explicit.language) ?? "js/js";
  const isJavaScript = language === "js/js" || language === "@/js";
  const globals = isJavaScript ? Object.entries(languageOptions.globals ?? {}) : [];
  const optional = ["ecmaVersion", "sourceType", "reportUnusedDisableDirectives"] as const;
  return {
    language: isJavaScript ? "js" : language,
    parser: isJavaScript ? nameOfParser(languageOptions.parser) : null,
    parserOptions: isJavaScript ? scriptOptionsOf(languageOptions, defaults, explicit) : { ...languageOptions },
    globals: Object.fromEntries(globals.map(([name, value]) => [name, normalizeGlobal(value)])),
    processor: nameOfProcessor(config),
    settings: config.settings ?? {},
    linterOptions: {
      noInlineConfig: linterOptions.noInlineConfig === true,
      reportUnusedDisableDirectives: severityOf(linterOptions.reportUnusedDisableDirectives),
      reportUnusedInlineConfigs: severityOf(linterOptions.reportUnusedInlineConfigs),
    },
    defaulted: optional.filter((key) => explicit[key] === undefined),
  };
}

/**
 * Returns the parser to which a component's parser, such as vue-eslint-parser, delegates scripts. If there is one for
 * each language, the one for TypeScript is preferred.
 */
export function innerParserOf({ parser: outer, parserOptions: { parser } }: FileSetup): string | null {
  if (readsOnlyScripts(outer)) return null;
  return textOrNull(isRecord(parser) ? (parser.ts ?? parser.typescript ?? parser.js) : parser);
}
