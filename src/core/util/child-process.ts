// Every process that find-rules starts is started here, except the workers of `WorkerPool`.
import type { ChildProcess, SpawnOptions, SpawnSyncOptions, SpawnSyncReturns } from "node:child_process";
import path from "node:path";
import { loadLibrary } from "./lazy.js";

const IS_WINDOWS = process.platform === "win32";

/** Waits for a program and collects all of its output. If the program cannot be started, the result has an `error`. */
export function runSync(
  program: string,
  args: readonly string[],
  options: Pick<SpawnSyncOptions, "cwd" | "env" | "timeout">,
): SpawnSyncReturns<string> {
  return loadLibrary("node:child_process").spawnSync(program, args, {
    ...options,
    encoding: "utf8",
    maxBuffer: Infinity,
  });
}

export interface SubprocessOptions extends Pick<SpawnOptions, "cwd" | "env" | "shell" | "stdio"> {
  /** Starts a process group, so that `kill` also ends the child's descendants. Ignored on Windows, which has none. */
  ownGroup?: boolean;
  /** Keeps only this many characters from the end of the output. By default all output is kept. */
  keptCharacters?: number;
}

interface ExitStatus {
  code: number | null;
  signal: NodeJS.Signals | null;
}

/** A program that runs in the background. By default it gets no input, and its output is collected. */
export class Subprocess {
  readonly child: ChildProcess;
  stdout = "";
  /** Both stdout and stderr, in the order of their arrival. */
  output = "";
  readonly #leadsGroup: boolean;

  constructor(
    program: string,
    args: readonly string[],
    { ownGroup = false, keptCharacters = Infinity, stdio = ["ignore", "pipe", "pipe"], ...options }: SubprocessOptions,
  ) {
    // On Windows, a name such as `npm` refers to a .cmd script, which Node runs only through a shell.
    const mayBeScript = IS_WINDOWS && !options.shell && !path.isAbsolute(program);
    const { spawn } = loadLibrary(mayBeScript ? "cross-spawn" : "node:child_process");
    this.#leadsGroup = ownGroup && !IS_WINDOWS;
    this.child = spawn(program, args, { ...options, stdio, detached: this.#leadsGroup });

    const append = (kept: string, text: string): string => (kept + text).slice(-keptCharacters);
    this.child.stdout?.on("data", (text: string) => (this.stdout = append(this.stdout, text)));
    for (const stream of [this.child.stdout, this.child.stderr])
      stream?.setEncoding("utf8").on("data", (text: string) => (this.output = append(this.output, text)));
  }

  /** Resolves once the process has exited and its output has been read. Rejects if it cannot be started. */
  waitForExit(graceMs = 500): Promise<ExitStatus> {
    const { child } = this;
    return new Promise((resolve, reject) => {
      let timer: NodeJS.Timeout | undefined;
      const closePipes = (): void => {
        child.stdout?.destroy();
        child.stderr?.destroy();
      };
      child.on("error", reject);
      // If the child has left a background process behind, that process keeps the pipes open and "close" never fires.
      child.on("exit", () => (timer = setTimeout(() => setImmediate(closePipes), graceMs)));
      child.on("close", (code, signal) => {
        clearTimeout(timer);
        resolve({ code, signal });
      });
    });
  }

  kill(signal: NodeJS.Signals): void {
    const { child } = this;
    try {
      if (this.#leadsGroup && child.pid !== undefined) process.kill(-child.pid, signal);
      else child.kill(signal);
    } catch {
      // All processes of the group have ended already.
    }
  }
}

function quoteForShell(word: string): string {
  const isSafe = /^[\w@/:.=+,-]+$/u.test(word);
  return isSafe ? word : loadLibrary("shell-quote").quote([word]);
}

/** Joins a program and its arguments into a command that is safe to paste into a shell. */
export function asCommandLine(words: readonly string[]): string {
  return words.map(quoteForShell).join(" ");
}
