import type { LocateOptions } from "../config/index.js";
import type { Safeguards } from "../edit/index.js";
import { toArray, type CommonOptions } from "../util/index.js";

export interface ConfigOptions extends CommonOptions, LocateOptions {
  /** Files, directories or installed packages. Default: the project in `cwd`. */
  config?: string | string[];
}

export interface EditOptions extends Safeguards {
  /** Work out the edits and return them, and write nothing. */
  dryRun?: boolean;
}

/** The version of the results' JSON. */
export const VERSION = 1;

export interface Versioned {
  version: typeof VERSION;
}

export function configArguments({ config }: ConfigOptions): string[] {
  return toArray(config);
}
