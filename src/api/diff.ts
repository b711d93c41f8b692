import path from "node:path";
import {
  claims,
  counterpart,
  diffConfigs,
  recordedLayers,
  snapshotOf,
  storedLayersFor,
  type Change,
  type Row,
  type Snapshot,
  type SnapshotConfig,
} from "../audit/index.js";
import {
  explained,
  isIgnored,
  isNarrowing,
  resolveAll,
  samplesFor,
  globsOfConfig,
  type Narrowing,
  type ResolvedConfig,
  type ConfigGlobs,
} from "../config/index.js";
import { createContext, FindRulesError, relativePath, someOf, type Context } from "../shared/index.js";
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
  changes: Change[];
}

/** One config of one side, live or stored. */
interface Side extends SnapshotConfig {
  globs: ConfigGlobs;
  live?: ResolvedConfig;
  layersFor(path: string): Promise<number[] | undefined> | number[] | undefined;
}

function storedSides({ configs }: Pick<Snapshot, "configs">): Side[] {
  return configs.map((stored) => ({
    ...stored,
    globs: {
      format: stored.format,
      ignores: stored.ignores,
      selectors: stored.layers.map(({ clauses }) => ({ clauses, opaque: false })),
    },
    layersFor: (file) => storedLayersFor(stored, file),
  }));
}

async function liveSides(
  args: readonly string[],
  options: ConfigOptions & Narrowing,
  context: Context,
): Promise<Side[]> {
  return (await resolveAll(args, { ...options, ext: undefined, file: undefined, thorough: true }, context)).map(
    (live) => {
      const { opened } = live;
      const recorded = new Map(recordedLayers(live).map(({ index }, at) => [index, at]));
      const layersFor = async (file: string): Promise<number[] | undefined> => {
        const indices = await explained(opened.source, context, () =>
          opened.layersFor(path.join(opened.source.directory, file)),
        );
        return indices?.flatMap((index) => recorded.get(index) ?? []);
      };
      return { ...snapshotOf(live, context), globs: globsOfConfig(opened), live, layersFor };
    },
  );
}

function noteIgnores(before: Side, after: Side, context: Context): void {
  const was = before.ignores.flatMap((clause) => clause.ignores);
  const is = after.ignores.flatMap((clause) => clause.ignores);
  const different = [...was.filter((glob) => !is.includes(glob)), ...is.filter((glob) => !was.includes(glob))];
  if (different.length > 0 && before.format === after.format)
    context.note(`Paths that only one side ignores are not compared: ${someOf(different)}.`);
}

async function compare(before: Side, after: Side, options: Narrowing, context: Context): Promise<Change[]> {
  const sides = [before, after];
  const live = sides.flatMap((side) => side.live?.opened ?? []);
  const { samples } = samplesFor(
    sides.map(({ globs }) => globs),
    live,
    { ...options, thorough: true },
    context,
  );
  // A snapshot cannot hold a function, only its answers.
  const limited = sides.filter((side) => side.paths && !side.live);
  if (limited.length > 0)
    context.note(
      "The snapshot's config has a function in `files`, so only the paths that were tried then are compared.",
    );
  const recorded = limited.flatMap(({ paths }) => Object.keys(paths ?? {}));
  const isNarrowed = isNarrowing(options);
  const tried = new Set(samples.map((sample) => sample.path));
  const extra = isNarrowed
    ? []
    : recorded.filter((file) => !tried.has(file)).map((file) => ({ path: file, globs: [file], speculative: false }));
  noteIgnores(before, after, context);

  const rows: Row[] = [];
  for (const sample of [...samples, ...extra]) {
    const isUnknown = limited.some(({ paths }) => !Object.hasOwn(paths ?? {}, sample.path));
    if (isUnknown || sides.some(({ ignores }) => isIgnored(ignores, sample.path))) continue;
    const was = await before.layersFor(sample.path);
    const is = await after.layersFor(sample.path);
    // eslintrc has a config for every path, also for those that `eslint .` passes by, as a flat config does.
    const isPassedBy = (side: Side, layers: number[] | undefined): boolean =>
      !layers || (side.format === "eslintrc" && !claims(side, sample.path));
    if (before.format !== after.format && (sample.speculative || (isPassedBy(before, was) && isPassedBy(after, is))))
      continue;
    if (was ?? is) rows.push({ sample, before: was ?? [], after: is ?? [] });
  }
  if (rows.length === 0)
    throw new FindRulesError(`${before.config} and ${after.config} lint no path that could be compared.`);
  return diffConfigs(before, after, rows, isNarrowed);
}

/** A config that only one side has is compared with one that sets nothing. */
function emptied(side: Side): Side {
  return { ...side, live: undefined, paths: undefined, layers: [], layersFor: () => [] };
}

/** Two checkouts of one monorepo pair up by each config's place within them. */
function rebased(sides: readonly Side[], context: Context): Side[] {
  const [root = "."] = sides
    .map(({ directory }) => path.resolve(context.cwd, directory))
    .sort((a, b) => a.length - b.length);
  return sides.map((side) => ({ ...side, directory: relativePath(root, path.resolve(context.cwd, side.directory)) }));
}

/** Compares two configs or snapshots, scope by scope. */
export async function diff(options: DiffOptions): Promise<DiffResult> {
  const context = createContext(options);
  const sidesOf = (argument: string): Side[] | Promise<Side[]> => {
    const stored = readSnapshot(argument, context);
    return stored ? storedSides(stored) : liveSides([argument], options, context);
  };
  const [second] = options.after === undefined ? configArguments(options) : [options.after];
  const stored = second === undefined ? requireSnapshot(options.before, context) : undefined;
  const befores = rebased(stored ? storedSides(stored) : await sidesOf(options.before), context);
  const today = { ...options, export: options.export ?? stored?.source.export ?? undefined };
  const afters = rebased(
    second === undefined ? await liveSides(stored?.source.configs ?? [], today, context) : await sidesOf(second),
    context,
  );

  const changes: Change[] = [];
  const paired = new Set<Side>();
  for (const after of afters) {
    const before = counterpart(
      after,
      befores.filter((side) => !paired.has(side)),
      afters.length === 1 && befores.length === 1,
    );
    if (before) paired.add(before);
    changes.push(...(await compare(before ?? emptied(after), after, options, context)));
  }
  for (const before of befores.filter((side) => !paired.has(side)))
    changes.push(...(await compare(before, emptied(before), options, context)));
  return {
    version: VERSION,
    before: options.before,
    after: second ?? someOf(afters.map(({ config }) => config)),
    changes,
  };
}
