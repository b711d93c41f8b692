// The comparison works on a table, with a row for each path and a column for each side.
import path from "node:path";
import { descriptionMatches, describeSamples, EVERY_FILE, type Sample } from "../../../core/config/index.js";
import type { FileSetup } from "../../../core/eslint/index.js";
import { literalGlob } from "../../../core/util/index.js";
import { findNearestConfig, isSelectedByGlobs, type PathResolution, type Side } from "./side.js";

/** What one side does with the path of a row. */
export interface RowSide extends PathResolution {
  /** The path, relative to the directory of `config`. */
  localPath: string;
  setup: () => FileSetup | undefined;
}

/** One path, and what each side does with it. A side is `undefined` if it has no config at or above the path. */
export interface Row {
  sample: Sample;
  before: RowSide | undefined;
  after: RowSide | undefined;
}

/** A snapshot does not hold the answer for the path. */
const UNKNOWN = Symbol("unknown");
const MAX_NAMED_FILES = 10;

function resolveOnSide(side: Side, file: string): RowSide | undefined | typeof UNKNOWN {
  const directory = path.posix.dirname(file);
  const nearest = findNearestConfig(side, directory === "." ? "" : directory);
  if (!nearest) return undefined;
  const localPath = path.posix.join(nearest.subdirectory, path.posix.basename(file));
  const resolution = nearest.config.resolvePath(localPath);
  if (!resolution) return UNKNOWN;
  const { config, layers } = resolution;
  return { ...resolution, localPath, setup: () => config.setupOf(localPath, layers) };
}

/** A snapshot of version 1 records no ignore files and no lint script, so both sides must disregard them. */
function asInVersion1(side: RowSide | undefined): RowSide | undefined {
  return side && { ...side, isLinted: isSelectedByGlobs(side.config.stored, side.localPath) };
}

/** Makes a row for each sample, except where a snapshot holds too little to compare the path. */
export function toRows(samples: readonly Sample[], beforeSide: Side, afterSide: Side): Row[] {
  const rows: Row[] = [];
  for (const sample of samples) {
    const before = resolveOnSide(beforeSide, sample.path);
    const after = resolveOnSide(afterSide, sample.path);
    if (before === UNKNOWN || after === UNKNOWN) continue;
    const hasVersion1 = [before, after].some((side) => side && !side.config.stored.reach);
    if (!hasVersion1) rows.push({ sample, before, after });
    else if (!before?.isIgnored && !after?.isIgnored)
      rows.push({ sample, before: asInVersion1(before), after: asInVersion1(after) });
  }
  return rows;
}

export function isLintedByEither({ before, after }: Row): boolean {
  return before?.isLinted === true || after?.isLinted === true;
}

/** Whether one side has an eslintrc config for the path, and the other a flat config. */
export function isAcrossFormats({ before, after }: Row): boolean {
  return before !== undefined && after !== undefined && before.config.stored.format !== after.config.stored.format;
}

/**
 * Returns globs that tell the `chosen` rows from the rest of `allRows`. `isNarrowed` means that `--ext` or `--file` has
 * limited `allRows`, so that choosing all of them does not mean every file.
 */
export function globsOfRows(chosen: readonly Row[], allRows: readonly Row[], isNarrowed: boolean): string[] {
  const chosenRows = new Set(chosen);
  const otherSamples = allRows.filter((row) => !chosenRows.has(row)).map(({ sample }) => sample);
  if (otherSamples.length === 0 && !isNarrowed) return [EVERY_FILE];
  const samples = chosen.map(({ sample }) => sample);
  const madeUp = samples.filter(({ found }) => !found);
  const globs = describeSamples(madeUp, otherSamples);
  // The real files that those globs do not cover are listed by name, if there are only a few.
  const uncovered = samples.filter((sample) => sample.found && !globs.some((glob) => descriptionMatches(glob, sample)));
  if (uncovered.length > MAX_NAMED_FILES) return describeSamples(samples, otherSamples);
  return [...globs, ...uncovered.map((sample) => literalGlob(sample.path))];
}
