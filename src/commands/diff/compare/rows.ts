import path from "node:path";
import { describes, describeSamples, EVERY_FILE, type Sample } from "../../../core/config/index.js";
import type { FileSetup } from "../../../core/eslint/index.js";
import { literalGlob } from "../../../core/util/index.js";
import { governingConfig, isClaimed, type Side, type Treatment } from "./side.js";

/** One path, and what each side does to it. A side has no treatment where no config of it governs the path. */
export interface Row {
  sample: Sample;
  before: (Treatment & { local: string; setup: () => FileSetup | undefined }) | undefined;
  after: Row["before"];
}

const UNKNOWN = Symbol("unknown");
const MOST_NAMED_FILES = 10;

function treat(side: Side, file: string): Row["before"] | typeof UNKNOWN {
  const governing = governingConfig(side, path.posix.dirname(file).replace(/^\.$/u, ""));
  if (!governing) return undefined;
  const local = path.posix.join(governing.way, path.posix.basename(file));
  const treatment = governing.config.treat(local);
  if (!treatment) return UNKNOWN;
  const { config, layers } = treatment;
  return { ...treatment, local, setup: () => config.setupOf(local, layers) };
}

/** A snapshot of version 1 knows nothing of ignore files or the lint script, so neither side is held to those. */
function asInVersion1(treatment: Row["before"]): Row["before"] {
  return treatment && { ...treatment, isLinted: isClaimed(treatment.config.stored, treatment.local) };
}

export function toRows(samples: readonly Sample[], before: Side, after: Side): Row[] {
  const rows: Row[] = [];
  for (const sample of samples) {
    const was = treat(before, sample.path);
    const is = treat(after, sample.path);
    if (was === UNKNOWN || is === UNKNOWN) continue;
    const hasVersion1 = [was, is].some((each) => each && !each.config.stored.reach);
    if (!hasVersion1) rows.push({ sample, before: was, after: is });
    else if (!was?.isIgnored && !is?.isIgnored)
      rows.push({ sample, before: asInVersion1(was), after: asInVersion1(is) });
  }
  return rows;
}

export function isAcrossFormats({ before, after }: Row): boolean {
  return before !== undefined && after !== undefined && before.config.stored.format !== after.config.stored.format;
}

/** Globs for some of the rows. `isNarrowed` says that the rows are not those of every file. */
export function globsOfRows(chosen: readonly Row[], all: readonly Row[], isNarrowed: boolean): string[] {
  const inside = new Set(chosen);
  const others = all.filter((row) => !inside.has(row));
  if (others.length === 0 && !isNarrowed) return [EVERY_FILE];
  const samples = chosen.map(({ sample }) => sample);
  const rest = others.map(({ sample }) => sample);
  const globs = describeSamples(
    samples.filter(({ found }) => !found),
    rest,
  );
  // A few real files that no glob stands for are named.
  const left = samples.filter((sample) => sample.found && !globs.some((glob) => describes(glob, sample)));
  if (left.length > MOST_NAMED_FILES) return describeSamples(samples, rest);
  return [...globs, ...left.map((sample) => literalGlob(sample.path))];
}
