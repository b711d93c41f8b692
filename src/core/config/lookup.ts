import path from "node:path";
import {
  findEslint,
  findFlatConfig,
  FLAT_NAMES,
  formatOfConfigFlag,
  formatOfName,
  refusalOfArguments,
  refusalOfFeatureFlags,
  type ConfigSource,
  type Format,
  type Invocation,
  type LintCommand,
} from "../eslint/index.js";
import {
  describeOrigin,
  lintPlanOf,
  noteDoubts,
  plainCommand,
  reachesDirectory,
  withCommands,
  type LintPlan,
} from "../project/index.js";
import {
  ancestors,
  FindRulesError,
  groupBy,
  isFile,
  isInside,
  manifestIn,
  once,
  toArray,
  unique,
  type Context,
} from "../util/index.js";
import { ESLINTRC_NAMES } from "./locate.js";

/** Where ESLint and plugins are looked for, and how ESLint is run. */
export type Lookup = Pick<ConfigSource, "lookIn" | "invocation">;

/** The eslintrc file of a directory. `names`, if known, spares the file system. */
export function eslintrcIn(directory: string, names?: readonly string[]): string | undefined {
  const has = (name: string): boolean => names?.includes(name) ?? isFile(path.join(directory, name));
  const name = ESLINTRC_NAMES.find(has);
  if (name !== undefined) return path.join(directory, name);
  const manifest = has("package.json") ? manifestIn(directory) : undefined;
  return manifest?.data.eslintConfig ? manifest.file : undefined;
}

/** With `--config`, one file can serve several directories, and its globs start at each. */
export function keyOfSource({ file, directory }: ConfigSource): string {
  return `${file} ${directory}`;
}

function toSource(file: string, format: Format, lookup: Lookup): ConfigSource {
  return { ...lookup, file, directory: path.dirname(file), format, cascade: format === "eslintrc" };
}

/** The config that `directory`, with these file names in it, holds itself. */
export async function sourceIn(
  directory: string,
  names: readonly string[],
  formats: readonly Format[],
  lookup: Lookup,
): Promise<ConfigSource | undefined> {
  if (formats.includes("flat") && FLAT_NAMES.some((name) => names.includes(name))) {
    const flat = await findFlatConfig(findEslint(lookup.lookIn), directory, lookup.invocation);
    if (flat !== undefined && path.dirname(flat) === directory) return toSource(flat, "flat", lookup);
  }
  const eslintrc = formats.includes("eslintrc") ? eslintrcIn(directory, names) : undefined;
  return eslintrc === undefined ? undefined : toSource(eslintrc, "eslintrc", lookup);
}

async function sourceOfConfigFlag(
  file: string,
  invocation: Invocation,
  lookIn: string[],
  context: Context,
): Promise<ConfigSource> {
  if (!isFile(file))
    throw new FindRulesError(`The lint script names the config ${context.show(file)}, which does not exist.`);
  // A project whose ESLint has left eslintrc behind is still audited.
  const format =
    formatOfName(file) === "eslintrc" ? "eslintrc" : await formatOfConfigFlag(findEslint(lookIn), invocation);
  return { file, directory: invocation.cwd, lookIn, format, cascade: format === "eslintrc", invocation };
}

/** The config that ESLint reads in `directory`: a flat one in any ancestor, or else the nearest eslintrc file. */
async function sourceFor(
  directory: string,
  invocation: Invocation | undefined,
  context: Context,
): Promise<ConfigSource | undefined> {
  const lookIn = unique([directory, context.cwd]);
  if (invocation?.config !== undefined) return sourceOfConfigFlag(invocation.config, invocation, lookIn, context);
  const eslint = findEslint(lookIn);
  const flat = await findFlatConfig(eslint, directory, invocation);
  const file =
    flat ?? ancestors(directory).reduce<string | undefined>((found, each) => found ?? eslintrcIn(each), undefined);
  if (file === undefined) return undefined;
  const lookup = { lookIn: unique([directory, path.dirname(file), context.cwd]), invocation };
  return toSource(file, flat === undefined ? "eslintrc" : "flat", lookup);
}

/** The config that a command reads, looked for from `directory`. The flags of one that ESLint refuses count for nothing. */
async function sourceOfCommand(
  command: LintCommand,
  directory: string,
  context: Context,
): Promise<ConfigSource | undefined> {
  const { invocation, taken } = command;
  const eslint = findEslint([directory, context.cwd]);
  const flagRefusal = refusalOfFeatureFlags(eslint, invocation);
  const source = flagRefusal === undefined ? await sourceFor(directory, invocation, context) : undefined;
  const reason = flagRefusal ?? (source && refusalOfArguments(eslint, source.format ?? "flat", taken.flat()));
  if (reason === undefined) return source && { ...source, commands: [command] };
  context.note(
    `ESLint ${eslint.version} refuses ${describeOrigin(command, context)}, so its flags are not taken: ${reason}`,
  );
  const plain = await sourceFor(directory, undefined, context);
  return plain && { ...plain, commands: plainCommand(invocation.cwd), refused: { command, reason } };
}

/** Those that run in or below a directory, and those from above that reach it. If none does, its flags still count. */
function commandsAround(directory: string, { commands }: LintPlan): LintCommand[] {
  const above = commands.filter(({ invocation }) => isInside(invocation.cwd, directory));
  const reaching = commands.filter(
    (each) =>
      isInside(directory, each.invocation.cwd) ||
      (above.includes(each) && reachesDirectory(each.invocation, directory)),
  );
  return reaching.length > 0
    ? reaching
    : above.filter(({ invocation }) => invocation.config === above[0]?.invocation.config);
}

export interface Found {
  /** The configs of the directory itself. There are several if commands name them with `--config`. */
  own: ConfigSource[];
  /** Those that commands read further down. */
  below: ConfigSource[];
  plan: LintPlan;
  commands: LintCommand[];
}

/** The configs of a directory as the project's lint reads them. */
export async function findSources(directory: string, context: Context): Promise<Found> {
  const plain = once(() => sourceFor(directory, undefined, context));
  let plan = lintPlanOf(directory, context);
  if (plan.commands.length === 0 && plan.uncertainty === undefined)
    plan = lintPlanOf((await plain())?.directory ?? directory, context);
  const commands = commandsAround(directory, plan);
  noteDoubts(plan, commands, context);

  const read: ConfigSource[] = [];
  for (const command of commands) {
    const { cwd } = command.invocation;
    read.push(...toArray(await sourceOfCommand(command, isInside(directory, cwd) ? cwd : directory, context)));
  }
  const sources = [...groupBy(read, keyOfSource).values()].flatMap((alike) => {
    const source = alike.find(({ refused }) => refused) ?? alike[0];
    return source
      ? withCommands(
          source,
          alike.flatMap((each) => each.commands ?? []),
          directory,
        )
      : [];
  });
  const own = sources.filter((source) => isInside(source.directory, directory));
  const below = sources.filter((source) => !own.includes(source));
  return { own: own.length > 0 ? own : toArray(await plain()), below, plan, commands };
}
