import { openAll } from "../config/index.js";
import type { OpenedConfig } from "../eslint/index.js";
import type { PathOptions, RunnerOptions } from "../lint/index.js";
import type { Context } from "../util/index.js";
import { configArguments, type ConfigOptions } from "./options.js";

/** The options of the commands that lint source files. */
export interface SourceOptions extends Omit<ConfigOptions, "entry">, PathOptions, RunnerOptions {}

/** The configs that lint the project, and never the one that a shareable config's package publishes. */
export function openLintConfigs(options: SourceOptions, context: Context): Promise<OpenedConfig[]> {
  return openAll(configArguments(options), { ...options, entry: "never", everywhere: true }, context);
}
