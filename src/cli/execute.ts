import path from "node:path";
import { ownVersion, type Call, type Command, type Flags } from "../core/command/index.js";
import { Journal } from "../core/edit/index.js";
import {
  captureOutput,
  FindRulesError,
  importLibrariesForPnp,
  messageOf,
  nearest,
  oneOf,
  toError,
} from "../core/util/index.js";
import { completionScript, completionsOf, helpOf } from "./help.js";
import { bindStream, OutputFile, writeToStream, type OutputStream } from "./output.js";
import { checkFlags, parse } from "./parse.js";
import { COMMANDS, PROGRAMS, type Program, type ProgramName } from "./programs.js";
import { storedFlags } from "./settings.js";
import { Stderr, wantsColor } from "./stderr.js";

export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;

export interface ExecuteOptions {
  /** Default: the working directory. */
  cwd?: string;
  stdout?: OutputStream;
  stderr?: OutputStream;
  /** Default: `find-rules`. */
  program?: ProgramName;
  /** Fails the command with the signal's reason, unless it has its result already. */
  signal?: AbortSignal;
}

interface Environment {
  stdout: OutputStream;
  stderr: Stderr;
  signal: AbortSignal | undefined;
}

function rejectOnAbort(signal: AbortSignal | undefined): Promise<never> {
  return new Promise((_resolve, reject) => signal?.addEventListener("abort", () => reject(toError(signal.reason))));
}

/** A misspelt command reads as a config that does not exist. */
function withCommandHint(error: unknown, first: string | undefined, { commands }: Program): unknown {
  if (first === undefined || !(error instanceof FindRulesError)) return error;
  const isMissing = error.details.code === "not-found" && error.details.file === first;
  const meant = isMissing ? nearest(first, commands.map(({ name }) => name).filter(Boolean)) : undefined;
  return meant === undefined ? error : new FindRulesError(`${error.message} Did you mean the command "${meant}"?`);
}

function parseArgsFlag(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch (error) {
    throw new FindRulesError(`--args takes JSON, as in --args '{"react": true}': ${messageOf(error)}`, {
      cause: error,
    });
  }
}

function createCall(command: Command, args: string[], flags: Flags, program: Program, environment: Environment): Call {
  const { stdout, stderr } = environment;
  const isForStdout = flags.output === undefined;
  return {
    args,
    flags,
    format: flags.format === undefined ? undefined : oneOf("format", flags.format, command.formats),
    outputOptions: {
      color: isForStdout ? wantsColor(stdout, flags.color) : flags.color === true,
      width: isForStdout && stdout.isTTY ? stdout.columns : undefined,
      verbose: flags.verbose === true,
      docs: flags.docs === true,
    },
    options: {
      config: flags.config,
      export: flags.export,
      args: flags.args === undefined ? undefined : parseArgsFlag(flags.args),
      flatConfig: flags.flatConfig,
      timeout: flags.timeout,
      verbose: flags.verbose,
      verify: flags.verify,
      force: flags.force,
      entry: program.entry,
      onNote: stderr.note,
    },
    say: stderr.note,
    onProgress: stderr.progress,
  };
}

async function runCommand(command: Command, call: Call, { stdout, stderr, signal }: Environment): Promise<number> {
  const { flags } = call;
  const outputFile = flags.output === undefined ? undefined : new OutputFile(flags.output);
  // An edit is final only once its result has been written.
  const { failed, closing, isConfigRefused } = await Journal.run(stderr.note, async (journal) => {
    const options = { ...call.options, journal, onRead: outputFile?.onRead };
    const result = await Promise.race([command.run({ ...call, options }), rejectOnAbort(signal)]);
    stderr.clear();
    if (outputFile) outputFile.write(result.output, journal.files);
    else await writeToStream(stdout, result.output);
    if (result.error) throw result.error;
    return result;
  });
  if (closing !== undefined) stderr.note(closing);
  return isConfigRefused || (failed && flags.error !== false) ? EXIT.findings : EXIT.clean;
}

async function dispatch(argv: readonly string[], programName: ProgramName, environment: Environment): Promise<number> {
  const { stdout, stderr } = environment;
  const program = PROGRAMS[programName];
  const print = async (text: string): Promise<number> => {
    await writeToStream(stdout, text);
    return EXIT.clean;
  };
  await importLibrariesForPnp();
  if (argv[0] === "--get-yargs-completions") return print(completionsOf(argv.slice(1), program.commands));

  const {
    args,
    given: { help, version, ...given },
  } = parse(argv);
  stderr.debug = given.debug === true;
  const named = program.commands.find(({ name }) => name !== "" && name === args[0]);
  const command = named ?? program.commands[0];
  const terminalWidth = stdout.isTTY ? stdout.columns : undefined;
  if (help) return print(await helpOf(programName, command, program.commands, terminalWidth));
  if (version) return print(`${ownVersion()}\n`);
  if (args[0] === "completion") return print(await completionScript(programName));

  const stored = program.readsSettings ? storedFlags(command, COMMANDS, process.cwd()) : {};
  const typed = checkFlags(given, command, programName);
  const flags = {
    ...program.defaults,
    ...stored,
    ...typed,
    severity: [...(stored.severity ?? []), ...(typed.severity ?? [])],
  };
  Object.assign(stderr, { color: flags.color, debug: flags.debug });
  const call = createCall(command, named ? args.slice(1) : args, flags, program, environment);
  try {
    return await runCommand(command, call, environment);
  } catch (error) {
    throw withCommandHint(error, args[0], program);
  }
}

/**
 * Runs one command line, given without the program's name, and returns its exit code.
 *
 * Configs and plugins read `process.cwd()` and print to the process's own streams. So until the command ends, the
 * process works in `cwd`, and whatever it prints goes to `stderr`. Calls must therefore not overlap.
 */
export async function execute(argv: readonly string[], options: ExecuteOptions = {}): Promise<number> {
  const stdout = bindStream(options.stdout ?? process.stdout);
  const stderrStream = bindStream(options.stderr ?? process.stderr);
  const stderr = new Stderr(stderrStream);
  const stopCapturing = captureOutput(stderrStream);
  let previousDirectory: string | undefined;
  try {
    if (options.cwd !== undefined) {
      previousDirectory = process.cwd();
      process.chdir(path.resolve(options.cwd));
    }
    return await dispatch(argv, options.program ?? "find-rules", { stdout, stderr, signal: options.signal });
  } catch (error) {
    stderr.error(error);
    return EXIT.failure;
  } finally {
    if (previousDirectory !== undefined) process.chdir(previousDirectory);
    stopCapturing();
  }
}
