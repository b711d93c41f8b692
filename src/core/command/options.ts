// The options that the library functions of several commands share.
import { openAll, type LocateOptions } from "../config/index.js";
import type { Safeguards } from "../edit/index.js";
import type { OpenedConfig } from "../eslint/index.js";
import type { PathOptions, RunnerOptions } from "../lint/index.js";
import { toArray, type CommonOptions, type Context } from "../util/index.js";

export interface ConfigOptions extends CommonOptions, LocateOptions {
  /** Files, directories or installed packages. Default: the project in `cwd`. */
  config?: string | string[];
}

export interface EditOptions extends Safeguards {
  /** Compute and return the edits, but do not write them. */
  dryRun?: boolean;
}

export function configArguments({ config }: ConfigOptions): string[] {
  return toArray(config);
}

/** The options of the commands that lint source files. */
export interface SourceOptions extends Omit<ConfigOptions, "entry">, PathOptions, RunnerOptions {}

/** Opens the configs that lint the project's own files. In a shareable config's package, these are not its entries. */
export function openLintConfigs(options: SourceOptions, context: Context): Promise<OpenedConfig[]> {
  return openAll(configArguments(options), { ...options, entry: "never", everywhere: true }, context);
}
