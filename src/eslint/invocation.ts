import path from "node:path";
import { parseArgs } from "node:util";
import { extensionWithDot, firstLineOf, isText, parseSeverity, toArray, unique } from "../shared/index.js";
import type { Format } from "./insides.js";
import type { Installation } from "./installation.js";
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

const SHORT_FLAGS: Record<string, string> = { config: "c", format: "f", "output-file": "o" };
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

/** What a command line says about how the lint ends. Two scripts that differ only in this read the same config. */
export interface Reporting {
  maxWarnings?: number;
  formatter?: string;
  /** With `--fix`, a problem that has an autofix does not count. */
  fixes: boolean;
  suppressionsFile?: string;
  passesOnUnpruned: boolean;
  comments: CommentOptions;
  /** All of its flags whose values no shell computes, for ESLint to judge. */
  flags: string[];
}

export interface ParsedCommand {
  invocation: Invocation;
  reporting: Reporting;
  /** The flags that the invocation was made from, each with its value. */
  taken: string[][];
  notTaken: string[];
}

/** Reads the arguments of an `eslint` command; `undefined` if it lints no files. */
export function parseCommand(
  args: readonly string[],
  env: Readonly<Record<string, string>>,
  cwd: string,
): ParsedCommand | undefined {
  const options = Object.fromEntries(
    VALUE_FLAGS.map((name) => [
      name,
      { type: "string" as const, multiple: true, ...(name in SHORT_FLAGS && { short: SHORT_FLAGS[name] }) },
    ]),
  );
  const { values, positionals, tokens } = parseArgs({ args: [...args], options, strict: false, tokens: true });
  if (LINTS_NO_FILES.some((name) => name in values)) return undefined;

  const all = (name: string): string[] => toArray<unknown>(values[name]).filter(isText);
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
    paths: positionals,
    config: file("config"),
    looksUpConfig: !("no-eslintrc" in values) && !("no-config-lookup" in values),
    extensions: unique(list("ext").map(extensionWithDot)),
    ignores: !("no-ignore" in values),
    ignorePath: file("ignore-path"),
    ignorePatterns: all("ignore-pattern"),
    rulesDirectories: list("rulesdir").map((each) => path.resolve(cwd, each)),
    pluginsRelativeTo: file("resolve-plugins-relative-to"),
    featureFlags: unique([...flagsInEnv, ...list("flag")]),
    suppressionsLocation: all("suppressions-location").at(-1),
    usesFlatConfig: booleanOf(env.ESLINT_USE_FLAT_CONFIG),
  };
  const unusedDirectives =
    "report-unused-disable-directives" in values ? "error" : all("report-unused-disable-directives-severity").at(-1);
  const reporting = {
    maxWarnings: all("max-warnings").map(Number).filter(Number.isInteger).at(-1),
    formatter: all("format").at(-1),
    fixes: "fix" in values || "fix-dry-run" in values,
    suppressionsFile: file("suppressions-location"),
    passesOnUnpruned: "pass-on-unpruned-suppressions" in values || "prune-suppressions" in values,
    comments: {
      ...("no-inline-config" in values && { allowInlineConfig: false }),
      ...(unusedDirectives !== undefined && {
        reportUnusedDisableDirectives: parseSeverity(
          /^\d$/u.test(unusedDirectives) ? Number(unusedDirectives) : unusedDirectives,
        ),
      }),
    },
    flags: tokens.flatMap((token) => {
      if (token.kind !== "option" || /[\p{Cc}$`]/u.test(token.value ?? "")) return [];
      if (token.value === undefined) return token.rawName;
      return token.inlineValue ? `${token.rawName}=${token.value}` : [token.rawName, token.value];
    }),
  };
  const spell = (name: string): string[][] =>
    values[name] === true ? [[`--${name}`]] : all(name).map((value) => [`--${name}`, value]);
  return {
    invocation,
    reporting,
    taken: TAKEN.flatMap(spell),
    notTaken: NOT_TAKEN.filter((name) => name in values).map((name) => `--${name}`),
  };
}

export function booleanOf(text: string | undefined): boolean | undefined {
  return text === "true" || text === "false" ? text === "true" : undefined;
}

/** Why ESLint would refuse these arguments beside a config of this format; `undefined` if it takes them. */
export function refusalOfArguments(eslint: Installation, format: Format, args: readonly string[]): string | undefined {
  // ESLint 10 has no parser for an eslintrc project's arguments.
  if (args.length === 0 || (format === "eslintrc" && eslint.major >= 10)) return undefined;
  const createParser = eslint.require("./lib/options.js");
  try {
    createParser(format === "flat").parse(["node", "eslint", ...args]);
    return undefined;
  } catch (error) {
    return firstLineOf(error).replace(/ - perhaps you meant.*/u, "");
  }
}
