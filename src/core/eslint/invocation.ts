import path from "node:path";
import { parseArgs } from "node:util";
import { extensionWithDot, parseSeverity, toArray, unique } from "../util/index.js";
import type { CommentOptions } from "./linter.js";

/** What an `eslint` command line says about which config is read and which files are linted. Paths are absolute. */
export interface Invocation {
  cwd: string;
  /** Files, directories and globs, as written. None stands for `.`. */
  paths: string[];
  config?: string;
  /** `false` with `--no-eslintrc` or `--no-config-lookup`. */
  looksUpConfig: boolean;
  /** Each with its dot. */
  extensions: string[];
  /** `false` with `--no-ignore`. */
  ignores: boolean;
  ignorePath?: string;
  ignorePatterns: string[];
  rulesDirectories: string[];
  pluginsRelativeTo?: string;
  featureFlags: string[];
  /** As written, since a last slash makes it a directory. */
  suppressionsLocation?: string;
  /** ESLINT_USE_FLAT_CONFIG, if the command sets it. */
  usesFlatConfig?: boolean;
}

/** The flags that take a value, in any supported version. A test holds them against each one's own parser. */
export const VALUE_FLAGS =
  `cache-file cache-location cache-strategy concurrency config env ext fix-type flag format global
  ignore-path ignore-pattern max-warnings output-file parser parser-options plugin print-config
  report-unused-disable-directives-severity report-unused-inline-configs resolve-plugins-relative-to rule rulesdir
  stdin-filename suppress-rule suppressions-location`.split(/\s+/u);

const LONG_NAMES: Record<string, string> = { c: "config", f: "format", o: "output-file" };
const TAKEN = [
  "config",
  "no-eslintrc",
  "no-config-lookup",
  "ext",
  "no-ignore",
  "ignore-path",
  "ignore-pattern",
  "rulesdir",
  "resolve-plugins-relative-to",
  "flag",
  "suppressions-location",
];
/** These add to the config, and are no part of what we audit. */
const NOT_TAKEN = ["env", "global", "parser", "parser-options", "plugin", "rule"];
/** These say where and how it writes, and change no result. */
export const OUTPUT_FLAGS = ["cache-file", "cache-location", "format", "output-file"];
const LINTS_NO_FILES = [
  "env-info",
  "help",
  "h",
  "init",
  "inspect-config",
  "mcp",
  "print-config",
  "stdin",
  "version",
  "v",
];

export interface ParsedCommand {
  invocation: Invocation;
  /** The flags that the invocation was made from, each with its value. */
  taken: string[][];
  notTaken: string[];
}

/** One `eslint` command of a project. */
export interface LintCommand extends ParsedCommand {
  args: string[];
  /** The variables that its script sets, and the flags that it gives to Node. */
  env: Record<string, string>;
  nodeFlags: string[];
  /** The arguments that the shell expands before ESLint sees them. */
  shellGlobs: string[];
  /** Where it is written: in a script of package.json, or in a target of another tool. */
  origin: { file: string; script?: string; target?: string };
  /** It is not written so, and stands in for this shell code, which is not understood. */
  standsFor?: string;
  /** The tool that was to run it no longer does: why, and the cure. */
  defunct?: string;
}

export interface Flag {
  name: string;
  value: string | undefined;
  /** As arguments, with its long name. */
  words: string[];
}

export function readArguments(written: readonly string[]): { flags: Flag[]; paths: string[] } {
  // ESLint takes `--c` and `-c=x` too.
  const args = written.map((word) =>
    word.replace(/^--?([cfo])(?==|$)/u, (_, short: string) => `--${LONG_NAMES[short] ?? short}`),
  );
  const options = Object.fromEntries(VALUE_FLAGS.map((name) => [name, { type: "string" as const }]));
  const { positionals, tokens } = parseArgs({ args, options, strict: false, tokens: true });
  const flags = tokens.flatMap((token) => {
    if (token.kind !== "option") return [];
    const { name, rawName, value, inlineValue } = token;
    return { name, value, words: inlineValue ? [`${rawName}=${value}`] : [rawName, ...toArray(value)] };
  });
  return { flags, paths: positionals };
}

export function valuesOf(flags: readonly Flag[], name: string): string[] {
  return flags.flatMap((flag) => (flag.name === name ? (flag.value ?? []) : []));
}

/** Reads the arguments of an `eslint` command; `undefined` if it lints no files. */
export function parseCommand(
  args: readonly string[],
  env: Readonly<Record<string, string>>,
  cwd: string,
): ParsedCommand | undefined {
  const { flags, paths } = readArguments(args);
  const has = (name: string): boolean => flags.some((flag) => flag.name === name);
  if (LINTS_NO_FILES.some(has)) return undefined;

  const all = (name: string): string[] => valuesOf(flags, name);
  const list = (name: string): string[] =>
    all(name)
      .flatMap((value) => value.split(","))
      .map((item) => item.trim());
  const file = (name: string): string | undefined =>
    all(name)
      .map((each) => path.resolve(cwd, each))
      .at(-1);
  const flagsInEnv = env.ESLINT_FLAGS?.split(",").map((flag) => flag.trim()) ?? [];
  const invocation = {
    cwd,
    paths,
    config: file("config"),
    looksUpConfig: !has("no-eslintrc") && !has("no-config-lookup"),
    extensions: unique(list("ext").map(extensionWithDot)),
    ignores: !has("no-ignore"),
    ignorePath: file("ignore-path"),
    ignorePatterns: all("ignore-pattern"),
    rulesDirectories: list("rulesdir").map((each) => path.resolve(cwd, each)),
    pluginsRelativeTo: file("resolve-plugins-relative-to"),
    featureFlags: unique([...flagsInEnv, ...list("flag")]),
    suppressionsLocation: all("suppressions-location").at(-1),
    usesFlatConfig: booleanOf(env.ESLINT_USE_FLAT_CONFIG),
  };
  return {
    invocation,
    taken: flags.filter(({ name }) => TAKEN.includes(name)).map(({ name, value }) => [`--${name}`, ...toArray(value)]),
    notTaken: NOT_TAKEN.filter(has).map((name) => `--${name}`),
  };
}

/** What a command line says about ESLint's comments. */
export function commentOptionsOf(args: readonly string[]): CommentOptions {
  const { flags } = readArguments(args);
  const has = (name: string): boolean => flags.some((flag) => flag.name === name);
  const level = has("report-unused-disable-directives")
    ? "error"
    : valuesOf(flags, "report-unused-disable-directives-severity").at(-1);
  return {
    ...(has("no-inline-config") && { allowInlineConfig: false }),
    ...(level !== undefined && {
      reportUnusedDisableDirectives: parseSeverity(/^\d$/u.test(level) ? Number(level) : level),
    }),
  };
}

export function booleanOf(text: string | undefined): boolean | undefined {
  return text === "true" || text === "false" ? text === "true" : undefined;
}
