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

export interface Parsed {
  args: string[];
  /** Not yet checked against a command. */
  given: Record<string, unknown>;
}

export function flagsOf(command: Command): FlagName[] {
  return [...command.flags, ...COMMON_FLAGS];
}

/** With yargs' own parser. The rest of yargs, which is slow to load, serves help and completion. */
export function parse(argv: readonly string[]): Parsed {
  const flags = Object.entries<Flag>(FLAGS);
  const namesOf = (isBoolean: boolean): string[] =>
    flags.filter(([, { type }]) => (type === "boolean") === isBoolean).map(([name]) => dashed(name));
  const { _: args, ...given } = parser(normalizeSpellings(argv), {
    boolean: [...namesOf(true), "n", "help", "version"],
    string: namesOf(false),
    alias: {
      help: "h",
      ...Object.fromEntries(flags.flatMap(([name, { alias }]) => (alias ? [[dashed(name), alias]] : []))),
    },
    configuration: { "dot-notation": false, "parse-positional-numbers": false, "strip-dashed": true },
  });
  const aliases = new Set(["h", "n", ...flags.flatMap(([, { alias }]) => alias ?? [])]);
  const named = Object.entries<unknown>(given).filter(([name]) => !aliases.has(name));
  return { args: args.map(String), given: { ...Object.fromEntries(named), ...(given.n === true && { error: false }) } };
}

/** Splits at commas, but not at those within a glob's braces. */
function splitList(text: string): string[] {
  return (text.match(/(?:\{[^}]*\}|[^,])+/gu) ?? []).map((item) => item.trim());
}

export function coerce(name: FlagName, value: unknown, shownAs: string): Flags[FlagName] {
  const refuse = (wanted: string): never => {
    throw new FindRulesError(`${shownAs} takes ${wanted}${value === "" ? "" : `, not ${JSON.stringify(value)}`}.`);
  };
  const last: unknown = isList(value) ? value.at(-1) : value;
  switch (FLAGS[name].type) {
    case "boolean":
      return typeof last === "boolean" ? last : refuse("true or false");
    case "number": {
      const least = { maxWarnings: -1, timeout: 0.001 }[name as string] ?? 0;
      const number = typeof last === "number" || (typeof last === "string" && last !== "") ? Number(last) : NaN;
      return number >= least && number < 2 ** 21 && (name === "timeout" || Number.isInteger(number))
        ? number
        : refuse(name === "timeout" ? "a number of seconds" : "a whole number");
    }
    case "string":
      return (typeof last === "string" && last !== "") || typeof last === "number" ? String(last) : refuse("a value");
    case "list": {
      const items =
        name === "severity" && isRecord(value) ? Object.entries(value).map((pair) => pair.join("=")) : toArray(value);
      // A path may hold a comma.
      return items.flatMap((item) => {
        if (typeof item !== "string" || item === "") return refuse("a value");
        return name === "config" ? item : splitList(item);
      });
    }
  }
}

export function checkFlags(given: Record<string, unknown>, command: Command, program: string): Flags {
  const known = flagsOf(command);
  const entries = Object.entries(given).map(([name, value]) => {
    const shownAs = name.length === 1 ? `-${name}` : `--${dashed(name)}`;
    if (isFlagName(name) && known.includes(name)) return [name, coerce(name, value, shownAs)] as const;
    const invocation = `${program} ${command.name}`.trim();
    const problem = isFlagName(name)
      ? `${shownAs} is not a flag of ${invocation}.`
      : `Unknown flag ${shownAs}.${
          name.length > 1
            ? didYouMean(
                shownAs,
                known.map((flag) => `--${dashed(flag)}`),
              )
            : ""
        }`;
    throw new FindRulesError(`${problem} See ${invocation} --help.`);
  });
  return Object.fromEntries(entries);
}
