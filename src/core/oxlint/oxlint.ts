// What oxlint does to a path, over all the ways in which the project runs it.
import path from "node:path";
import {
  cached,
  CacheKey,
  findPackage,
  FindRulesError,
  isOn,
  literalGlob,
  relativePath,
  strictness,
  unique,
  type Context,
} from "../util/index.js";
import { commandsFor, isDownloadedFor, membersRunningOxlint, otherRunnerFor, type Command } from "./commands.js";
import { oxlintConfigAbove } from "./config.js";
import { findProgram, type Diagnostic, type Program } from "./program.js";
import { configNamedBy, Run, type Handling, type Treatment } from "./run.js";

function rankOf(handling: Handling): number {
  if (handling.why === "runs") return 2 + strictness(handling.value.severity);
  return handling.why === "skips" ? 0 : 1;
}

export class Oxlint {
  readonly #runs: Run[];
  readonly #ids = new Map<Treatment | undefined, number>();

  constructor(
    readonly program: Program,
    commands: readonly Command[],
    /** Otherwise the command is plain `oxlint`, which nothing in the project runs. */
    readonly isRun: boolean,
    context: Context,
  ) {
    this.#runs = commands.map((command) => new Run(program, command, context.onRead));
  }

  get files(): string[] {
    return unique(this.#runs.flatMap((run) => [...run.treatments().keys()]));
  }

  get hasJsPlugins(): boolean {
    return this.#runs.some((run) =>
      [...new Set(run.treatments().values())].some(({ config }) => config.printed.jsPlugins?.length),
    );
  }

  #treatmentsOf(file: string): Treatment[] {
    return this.#runs.flatMap((run) => run.treatments().get(file) ?? []);
  }

  lints(file: string): boolean {
    return this.#treatmentsOf(file).length > 0;
  }

  /** The same for files on which every rule is handled alike. */
  kindOf(file: string): string {
    const ids = this.#runs.map((run) => cached(this.#ids, run.treatments().get(file), () => this.#ids.size));
    return `${path.extname(file)} ${ids.join()} ${this.#runs.some((run) => run.isUnknownTest(file))}`;
  }

  /** By the command that does most about an ESLint rule. */
  handling(id: string, file: string): Handling {
    return this.#runs
      .map((run) => run.handling(id, file))
      .reduce((best, each) => (rankOf(each) > rankOf(best) ? each : best));
  }

  /** Whether it has an ESLint rule: built in, or from a JavaScript plugin whose rule a config sets. */
  has(id: string): boolean {
    const sets = (run: Run): boolean =>
      [...new Set(run.treatments().values())].some(({ settings }) => settings.has(id));
    return this.program.ruleFor(id) !== undefined || this.#runs.some(sets);
  }

  /** By oxlint's ids. */
  enabledFor(file: string): string[] {
    return unique(
      this.#treatmentsOf(file).flatMap(({ settings }) =>
        [...settings].flatMap(([id, { value }]) => (isOn(value) ? id : [])),
      ),
    );
  }

  /** The globs of the nested config and of the overrides that hold a file, from `root`. */
  globsFor(file: string, root: string): string[] {
    return this.#treatmentsOf(file).flatMap(({ config, overrides }) => {
      const way = relativePath(root, path.dirname(config.file ?? path.join(root, "file")));
      const lead = way === "" || way.startsWith("..") ? "" : `${literalGlob(way)}/`;
      const globs = overrides.flatMap((at) => config.overrides[at]?.files ?? []);
      return [...(lead === "" ? [] : ["**"]), ...globs].map((glob) => lead + glob);
    });
  }

  /** Each command's reports, with absolute paths. */
  lint(): Diagnostic[] {
    return this.#runs.flatMap(({ command: { cwd, args } }) =>
      this.program.lint(cwd, args).map((each) => ({ ...each, filename: path.resolve(cwd, each.filename) })),
    );
  }
}

/** Only a project that hands rules over pays for the search. */
function programOfMembers(directory: string): Program | undefined {
  if (findPackage("eslint-plugin-oxlint", directory) === undefined) return undefined;
  return membersRunningOxlint(directory)
    .map((member) => findProgram(member.directory))
    .find(Boolean);
}

const OXLINTS = new CacheKey<Oxlint>("oxlints");

/** `undefined` if it is not installed. `named` is a config that oxlint may not look up by itself. */
export function findOxlint(directory: string, context: Context, named?: string): Oxlint | undefined {
  const program = findProgram(directory) ?? programOfMembers(directory);
  const config = oxlintConfigAbove(directory);
  if (config === undefined && named === undefined && findPackage("vite-plus", directory) !== undefined)
    throw new FindRulesError("oxlint's settings in a Vite config are not read.");
  if (!program && isDownloadedFor(directory))
    throw new FindRulesError("A script downloads oxlint. Install it, so that it can be asked.");
  if (!program) return undefined;
  const isOwn = named === undefined || named === config;
  const written = commandsFor(directory).filter(
    (command) => named === undefined || (configNamedBy(command) ?? config) === named,
  );
  const runner = written.length > 0 ? undefined : otherRunnerFor(directory);
  if (runner !== undefined && named === undefined)
    context.note(`${context.show(runner)} seems to run oxlint. It is taken to do so without flags or paths.`);
  const plain = isOwn
    ? { cwd: path.dirname(config ?? path.join(directory, "file")), args: [] }
    : { cwd: directory, args: [`--config=${named}`] };
  const commands = written.length > 0 ? written : [plain];
  return context.cache.get(
    OXLINTS,
    JSON.stringify(commands),
    () => new Oxlint(program, commands, written.length > 0 || runner !== undefined, context),
  );
}

/** For a command that can go on without an answer. */
export function oxlintOrNote<Answer>(ask: () => Answer, context: Context): Answer | undefined {
  try {
    return ask();
  } catch (error) {
    if (!(error instanceof FindRulesError)) throw error;
    context.note(`It is not known what oxlint runs. ${error.message}`);
    return undefined;
  }
}
