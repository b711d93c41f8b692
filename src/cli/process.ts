import module from "node:module";
import { Worker } from "node:worker_threads";
import { plain } from "../core/output/index.js";
import { trapExitAndStdout, ExitAttempt, FindRulesError, messageOf, once, watchLoads } from "../core/util/index.js";
import { execute, EXIT } from "./execute.js";
import { bindStream } from "./output.js";
import { missingPnpFlags, runAgainWith } from "./pnp.js";
import type { ProgramName } from "./programs.js";

function startWatchdog(): void {
  const watchdog = once(() => {
    const worker = new Worker(new URL("watchdog.js", import.meta.url), { execArgv: [], trackUnmanagedFds: false });
    worker.on("error", () => undefined).unref();
    return worker;
  });
  watchLoads((deadline) => watchdog().postMessage(deadline && { ...deadline, message: plain(deadline.message) }));
}

/** Runs a program as the whole process. A config's code cannot print to stdout, set the exit code, or keep it alive. */
export function runProcess(program: ProgramName): void {
  const pnpFlags = missingPnpFlags(process.cwd());
  if (pnpFlags !== undefined) {
    runAgainWith(pnpFlags);
    return;
  }

  const exit = process.exit.bind(process);
  const stdout = bindStream(process.stdout);
  const stderr = bindStream(process.stderr);
  let exitCode: number = EXIT.failure;
  const setExitCode = (): number => (process.exitCode = exitCode);
  const end = (code: number): void => {
    exitCode = code;
    // Listeners run in order, so this one has the last word over any that a config added.
    process.on("exit", setExitCode);
    // Exiting before the callback would cut off what a slow pipe has not taken yet.
    stderr.write("", () => exit(code));
  };

  // As ESLint's own command does, from Node 22 on.
  (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
  // This is never released, since a config's exit listeners run after the command.
  trapExitAndStdout();
  startWatchdog();
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  process.on("exit", setExitCode);
  const abort = new AbortController();
  process.on("uncaughtException", (cause) => {
    const what = cause instanceof ExitAttempt ? "ended the audit" : "threw after it was loaded";
    abort.abort(new FindRulesError(`Code that the config started ${what}: ${messageOf(cause)}`, { cause }));
  });
  void execute(process.argv.slice(2), { program, stdout, stderr, signal: abort.signal }).then(end);
}
