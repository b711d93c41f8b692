import module from "node:module";
import { Worker } from "node:worker_threads";
import { plain } from "../report/index.js";
import {
  codeOf,
  contain,
  ExitAttempt,
  FindRulesError,
  messageOf,
  once,
  watchLoads,
  withoutRepeats,
} from "../shared/index.js";
import type { Stderr } from "./stderr.js";

export const EXIT = { clean: 0, findings: 1, failure: 2 } as const;

export interface Ending {
  stdout: string;
  /** Said on stderr after the output. */
  closing?: string;
  code: number;
}

function startWatchdog(): void {
  const watchdog = once(() => {
    const worker = new Worker(new URL("watchdog.js", import.meta.url), { execArgv: [] });
    worker.on("error", () => undefined).unref();
    return worker;
  });
  watchLoads((deadline) => watchdog().postMessage(deadline && { ...deadline, message: plain(deadline.message) }));
}

/** Owns the process: a config's code can neither print to stdout, nor set the exit code, nor keep it alive. */
export function runProcess(main: () => Promise<Ending>, stderr: Stderr): void {
  const exit = process.exit.bind(process);
  const write = process.stdout.write.bind(process.stdout);
  let code: number = EXIT.failure;
  let isEnding = false;
  const setCode = (): number => (process.exitCode = code);

  const end = (ending: Ending): void => {
    if (isEnding) return;
    isEnding = true;
    stderr.clear();
    // Exiting before the callbacks would cut off what a slow pipe has not taken yet.
    write(ending.stdout, (error) => {
      // `| head` closes the pipe early, and that is no fault.
      const isLost = error && codeOf(error) !== "EPIPE";
      if (isLost) stderr.error(new FindRulesError(`Cannot write the output: ${error.message}`));
      else if (ending.closing !== undefined) stderr.note(ending.closing);
      code = isLost ? EXIT.failure : ending.code;
      // Listeners run in order, so this one has the last word over any that a config added.
      process.on("exit", setCode);
      process.stderr.write("", () => exit(code));
    });
  };
  const fail = (error: unknown): void => {
    if (!isEnding) stderr.error(error);
    end({ stdout: "", code: EXIT.failure });
  };

  // As ESLint's own command does, from Node 22 on.
  (module as { enableCompileCache?: () => unknown }).enableCompileCache?.();
  contain();
  // What the workers print comes through here too.
  withoutRepeats();
  startWatchdog();
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => undefined);
  process.on("exit", setCode);
  process.on("uncaughtException", (cause) => {
    const what = cause instanceof ExitAttempt ? "ended the audit" : "threw after it was loaded";
    fail(new FindRulesError(`Code that the config started ${what}: ${messageOf(cause)}`, { cause }));
  });
  main().then(end, fail);
}
