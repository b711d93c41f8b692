import parser from "yargs-parser";
import {
  COMMON_FLAGS,
  dashed,
  FLAGS,
  isFlagName,
  type Command,
  type Flag,
  type FlagName,
  type Flags,
} from "../core/command/index.js";
import { didYouMean, FindRulesError, isList, isRecord, toArray } from "../core/util/index.js";
import { normalizeSpellings } from "./spellings.js";

interface ParsedArgv {
  args: string[];
  /** The flags by their camel-case names. They have not been validated against a command yet. */
  rawFlags: Record<string, unknown>;
}

export function flagsOf(command: Command): FlagName[] {
  return [...command.flags, ...COMMON_FLAGS];
}

/** Uses yargs-parser directly, because the rest of yargs is slow to load and is needed only for help and completion. */
export function parse(argv: readonly string[]): ParsedArgv {
  const booleanFlags = ["n", "help", "version"];
  const stringFlags: string[] = [];
  const aliases: Record<string, string> = { help: "h" };
  for (const [name, { type, alias }] of Object.entries<Flag>(FLAGS)) {
    if (type === "boolean") booleanFlags.push(dashed(name));
    else stringFlags.push(dashed(name));
    if (alias) aliases[dashed(name)] = alias;
  }
  const { _: args, ...parsed } = parser(normalizeSpellings(argv), {
    boolean: booleanFlags,
    string: stringFlags,
    alias: aliases,
    configuration: { "dot-notation": false, "parse-positional-numbers": false, "strip-dashed": true },
  });

  // The parser repeats each value under the flag's alias. `-n` is short for `--no-error`.
  const shortNames = new Set(["n", ...Object.values(aliases)]);
  const rawFlags = Object.fromEntries(Object.entries<unknown>(parsed).filter(([name]) => !shortNames.has(name)));
  if (parsed.n === true) rawFlags.error = false;
  return { args: args.map(String), rawFlags };
}

/** Splits at commas, but not at those within a glob's braces. */
function splitList(text: string): string[] {
  return (text.match(/(?:\{[^}]*\}|[^,])+/gu) ?? []).map((item) => item.trim());
}

/** As in ESLint, `--max-warnings -1` means no limit. The minimum of any other numeric flag is 0. */
const MINIMUMS: Partial<Record<FlagName, number>> = { maxWarnings: -1, timeout: 0.001 };
/** A timeout below this many seconds fits in the 32 bits that `setTimeout` has for its milliseconds. */
const NUMBER_LIMIT = 2 ** 21;

/**
 * Converts a value from the command line or from package.json to the flag's type, or throws an error that calls the
 * flag `shownAs`. If a flag that is not a list is repeated, the last value wins.
 */
export function coerce(name: FlagName, value: unknown, shownAs: string): Flags[FlagName] {
  const reject = (expected: string): never => {
    throw new FindRulesError(`${shownAs} takes ${expected}${value === "" ? "" : `, not ${JSON.stringify(value)}`}.`);
  };
  const last: unknown = isList(value) ? value.at(-1) : value;
  const isNumberOrText = typeof last === "number" || (typeof last === "string" && last !== "");
  switch (FLAGS[name].type) {
    case "boolean":
      return typeof last === "boolean" ? last : reject("true or false");
    case "number": {
      const number = isNumberOrText ? Number(last) : NaN;
      const isInRange = number >= (MINIMUMS[name] ?? 0) && number < NUMBER_LIMIT;
      if (name === "timeout") return isInRange ? number : reject("a number of seconds");
      return isInRange && Number.isInteger(number) ? number : reject("a whole number");
    }
    case "string":
      return isNumberOrText ? String(last) : reject("a value");
    case "list": {
      // In package.json, `severity` may also be an object, such as `{ "redundant": "error" }`.
      const items =
        name === "severity" && isRecord(value) ? Object.entries(value).map((pair) => pair.join("=")) : toArray(value);
      return items.flatMap((item) => {
        if (typeof item !== "string" || item === "") return reject("a value");
        // The path of a config may contain a comma.
        return name === "config" ? item : splitList(item);
      });
    }
  }
}

/** Converts each flag to its type, and throws on a flag that the command does not take. */
export function validateFlags(rawFlags: Record<string, unknown>, command: Command, program: string): Flags {
  const allowedFlags = flagsOf(command);
  const entries = Object.entries(rawFlags).map(([name, value]) => {
    const shownAs = name.length === 1 ? `-${name}` : `--${dashed(name)}`;
    if (isFlagName(name) && allowedFlags.includes(name)) return [name, coerce(name, value, shownAs)] as const;

    const invocation = `${program} ${command.name}`.trim();
    const seeHelp = `See ${invocation} --help.`;
    if (isFlagName(name)) throw new FindRulesError(`${shownAs} is not a flag of ${invocation}. ${seeHelp}`);
    const candidates = allowedFlags.map((flag) => `--${dashed(flag)}`);
    const hint = name.length > 1 ? didYouMean(shownAs, candidates) : "";
    throw new FindRulesError(`Unknown flag ${shownAs}.${hint} ${seeHelp}`);
  });
  return Object.fromEntries(entries);
}
