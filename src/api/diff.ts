import { compareSides, nameOfSide, type Change, type Comparison, type SetupChange } from "../audit/index.js";
import type { Narrowing } from "../config/index.js";
import { createContext, type Context } from "../shared/index.js";
import { loadLive, loadStored, noteNestedConfigs, pairSides, toSide, type Loaded } from "./diff-sides.js";
import { configArguments, VERSION, type ConfigOptions, type Versioned } from "./options.js";
import { readSnapshot, requireSnapshot } from "./snapshot.js";

export interface DiffOptions extends ConfigOptions, Narrowing {
  /** A config or a snapshot. */
  before: string;
  /** A config or a snapshot. If left out, `before` is a snapshot, and is compared with today's config. */
  after?: string;
}

export interface DiffResult extends Versioned {
  before: string;
  after: string;
  /** Whether files are linted, and how they are parsed. */
  setup: SetupChange[];
  changes: Change[];
}

async function loadArgument(argument: string, options: ConfigOptions, context: Context): Promise<Loaded> {
  const stored = readSnapshot(argument, context);
  if (stored) return loadStored(stored, context);
  const loaded = await loadLive([argument], options, context);
  noteNestedConfigs(loaded, context);
  return loaded;
}

async function loadBoth(options: DiffOptions, second: string | undefined, context: Context): Promise<[Loaded, Loaded]> {
  if (second !== undefined)
    return [await loadArgument(options.before, options, context), await loadArgument(second, options, context)];
  const stored = requireSnapshot(options.before, context);
  const today = { ...options, export: options.export ?? stored.source.export ?? undefined };
  return [loadStored(stored, context), await loadLive(stored.source.configs, today, context)];
}

/** Compares all that ESLint does to each path under two configs, projects or snapshots. */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  const context = createContext(options);
  const second = options.after ?? configArguments(options)[0];
  const [before, after] = await loadBoth(options, second, context);
  const comparisons: Comparison[] = [];
  for (const [was, is] of pairSides(before, after))
    comparisons.push(await compareSides(was, is, is.root, options, context));
  return {
    version: VERSION,
    before: options.before,
    after: second ?? nameOfSide(toSide(after)),
    setup: comparisons.flatMap(({ setup }) => setup),
    changes: comparisons.flatMap(({ changes }) => changes),
  };
}
