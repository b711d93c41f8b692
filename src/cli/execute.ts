import path from "node:path";
import { findRulesVersion, type CommandCall, type Command, type Flags } from "../core/command/index.js";
import { Journal } from "../core/edit/index.js";
import {
  captureOutput,
  FindRulesError,
  importLibrariesForPnp,
  messageOf,
  closestMatch,
  parseChoice,
  toError,
} from "../core/util/index.js";
import { completionScript, formatCompletions, formatHelp } from "./help.js";
import { bindStream, OutputFile, writeToStream, type OutputStream } from "./output.js";
import { parse, validateFlags } from "./parse.js";
import { COMMANDS, PROGRAMS, type CliProgram, type ProgramName } from "./programs.js";
import { readStoredFlags } from "./settings.js";
import { Stderr, wantsColor } from "./stderr.js";

export const EXIT_CODES = { clean: 0, findings: 1, failure: 2 } as const;

interface ExecuteOptions {
  /** Default: the working directory. */
  cwd?: string;
  stdout?: OutputStream;
  stderr?: OutputStream;
  /** Default: `find-rules`. */
  program?: ProgramName;
  /** Aborting fails the command with the signal's reason, unless the command has already returned its result. */
  signal?: AbortSignal;
}

interface CliIo {
  stdout: OutputStream;
  stderr: Stderr;
  signal: AbortSignal | undefined;
}

function rejectOnAbort(signal: AbortSignal | undefined): Promise<never> {
  return new Promise((_resolve, reject) => signal?.addEventListener("abort", () => reject(toError(signal.reason))));
}

/** A misspelled command is taken for the path of a config. If no such config exists, this suggests the command. */
function withCommandHint(error: unknown, firstArg: string | undefined, { commands }: CliProgram): unknown {
  if (firstArg === undefined || !(error instanceof FindRulesError)) return error;
  if (error.details.code !== "not-found" || error.details.file !== firstArg) return error;
  const suggestion = closestMatch(firstArg, commands.map(({ name }) => name).filter(Boolean));
  if (suggestion === undefined) return error;
  return new FindRulesError(`${error.message} Did you mean the command "${suggestion}"?`);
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

function createCall(command: Command, args: string[], flags: Flags, program: CliProgram, io: CliIo): CommandCall {
  const { stdout, stderr } = io;
  const isForStdout = flags.output === undefined;
  return {
    args,
    flags,
    format: flags.format === undefined ? undefined : parseChoice("format", flags.format, command.formats),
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
    printNote: stderr.note,
    onProgress: stderr.progress,
  };
}

async function runCommand(command: Command, call: CommandCall, { stdout, stderr, signal }: CliIo): Promise<number> {
  const { flags } = call;
  const outputFile = flags.output === undefined ? undefined : new OutputFile(flags.output);
  // The output is written inside the journal's transaction, so that edits are rolled back if writing it fails.
  const { failed, closing, isConfigRefused } = await Journal.run(stderr.note, async (journal) => {
    const options = { ...call.options, journal, onRead: outputFile?.onRead };
    const result = await Promise.race([command.run({ ...call, options }), rejectOnAbort(signal)]);
    stderr.clearProgress();
    if (outputFile) outputFile.write(result.output, journal.files);
    else await writeToStream(stdout, result.output);
    if (result.error) throw result.error;
    return result;
  });
  if (closing !== undefined) stderr.note(closing);
  if (isConfigRefused) return EXIT_CODES.findings;
  return failed && flags.error !== false ? EXIT_CODES.findings : EXIT_CODES.clean;
}

/** Parses the command line, and then prints the help, the version or completions, or runs a command. */
async function dispatch(argv: readonly string[], programName: ProgramName, io: CliIo): Promise<number> {
  const { stdout, stderr } = io;
  const program = PROGRAMS[programName];
  const print = async (text: string): Promise<number> => {
    await writeToStream(stdout, text);
    return EXIT_CODES.clean;
  };
  await importLibrariesForPnp();
  if (argv[0] === "--get-yargs-completions") return print(formatCompletions(argv.slice(1), program.commands));

  const { args, rawFlags } = parse(argv);
  const { help, version, ...commandFlags } = rawFlags;
  // Set this early, so that `--debug` also applies to errors in the flags and settings.
  stderr.debug = commandFlags.debug === true;
  const namedCommand = program.commands.find(({ name }) => name !== "" && name === args[0]);
  const command = namedCommand ?? program.commands[0];
  const terminalWidth = stdout.isTTY ? stdout.columns : undefined;
  if (help) return print(await formatHelp(programName, command, program.commands, terminalWidth));
  if (version) return print(`${findRulesVersion()}\n`);
  if (args[0] === "completion") return print(await completionScript(programName));

  const storedFlags = program.readsSettings ? readStoredFlags(command, COMMANDS, process.cwd()) : {};
  const cliFlags = validateFlags(commandFlags, command, programName);
  const flags = {
    ...program.defaults,
    ...storedFlags,
    ...cliFlags,
    // Unlike other flags, `--severity` adds to the list in package.json and does not replace it.
    severity: [...(storedFlags.severity ?? []), ...(cliFlags.severity ?? [])],
  };
  stderr.color = flags.color;
  stderr.debug = flags.debug === true;
  const call = createCall(command, namedCommand ? args.slice(1) : args, flags, program, io);
  try {
    return await runCommand(command, call, io);
  } catch (error) {
    throw withCommandHint(error, args[0], program);
  }
}

/**
 * Runs one command line, given without the program's name, and returns its exit code.
 *
 * Configs and plugins read `process.cwd()` and print to the process's own streams. So until the command ends, this
 * function changes the working directory to `cwd`, and redirects their output to `stderr`. Calls must not overlap.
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
    return EXIT_CODES.failure;
  } finally {
    if (previousDirectory !== undefined) process.chdir(previousDirectory);
    stopCapturing();
  }
}
