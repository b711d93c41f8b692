import type { Edit, Safeguards } from "../edit/index.js";
import type { Progress, RunnerOptions } from "../lint/index.js";
import { editsAsPatch, type OutputOptions } from "../output/index.js";
import type { Filters } from "../rules/index.js";
import { FindRulesError, plural, truncateList } from "../util/index.js";
import type { FlagName, Flags } from "./flags.js";
import type { ConfigOptions } from "./options.js";

export interface Call {
  args: string[];
  flags: Flags;
  /** One of the command's `formats`, if it was asked for. */
  format: string | undefined;
  outputOptions: OutputOptions;
  /** For the library: the flags that say which config to read, what guards an edit, and where notes go. */
  options: ConfigOptions & Safeguards;
  /** Prints a line on stderr. */
  say: (note: string) => void;
  onProgress: (progress: Progress) => void;
}

export interface CommandResult {
  output: string;
  /** There is something to act on. */
  failed?: boolean;
  /** ESLint refuses the config. That is no finding, so `--no-error` does not make the command pass. */
  isConfigRefused?: boolean;
  /** Said after the output. */
  closing?: string;
  /** The command has failed, and has something to show all the same. */
  error?: FindRulesError;
}

export interface Command {
  /** Empty for the lists, which need no command. */
  name: string;
  usage: string;
  summary: string;
  /** Besides the common ones. */
  flags: readonly FlagName[];
  /** In package.json, these count only under the command's name. Above that, they were stored for other commands. */
  ownSettings?: readonly FlagName[];
  /** Where a flag means something else here. */
  describe?: Partial<Record<FlagName, string>>;
  /** The first is the default. */
  formats: readonly string[];
  examples: readonly (readonly [command: string, purpose: string])[];
  run(call: Call): Promise<CommandResult>;
}

/** For commands whose arguments are configs. */
export function withConfigs({ options, flags }: Call, args: readonly string[]): ConfigOptions {
  return { ...options, config: args.length > 0 ? [...args] : flags.config };
}

/** The library checks the values. */
export function filtersOf({
  core,
  include,
  own,
  status,
  group,
  type,
  fixable,
  recommended,
  rule,
  exclude,
}: Flags): Filters {
  return { core, include, own, status, group, type, fixable, recommended, rule, exclude } as Filters;
}

export function runnerOptionsOf({ flags: { concurrency = "auto" }, onProgress }: Call): RunnerOptions {
  if (concurrency === "auto" || concurrency === "off") return { concurrency, onProgress };
  if (!/^[1-9]\d*$/u.test(concurrency))
    throw new FindRulesError(`--concurrency takes auto, off or a number from 1, not "${concurrency}".`);
  return { concurrency: Number(concurrency), onProgress };
}

const PAST = { declare: "Declared", fix: "Fixed", adopt: "Adopted", upgrade: "Upgraded" };

/** A dry run prints its diff in place of the default format. Any edit ends with a line on what was done. */
export function withEdits(
  { flags, format, outputOptions, say }: Call,
  edits: readonly Edit[] | undefined,
  verb: keyof typeof PAST,
  object: string,
  result: CommandResult,
  /** A line for each thing that was done, where the output does not name them. */
  done: readonly string[] = [],
): CommandResult {
  if (!edits) return result;
  const files = edits.length > 3 ? plural(edits.length, "file") : truncateList(edits.map(({ file }) => file));
  if (edits.length === 0) return { ...result, closing: "Nothing was changed." };
  if (!flags.dryRun) {
    for (const line of done) say(line);
    return { ...result, closing: `${PAST[verb]} ${object} in ${files}.` };
  }
  const isDefault = format === undefined || ["list", "stylish"].includes(format);
  return {
    ...result,
    output: isDefault ? editsAsPatch(edits, outputOptions) : result.output,
    closing: `Dry run: nothing was written. It would ${verb} ${object} in ${files}.`,
  };
}
