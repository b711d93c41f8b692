import type { ChildProcess } from "node:child_process";
import { library } from "./lazy.js";

/** Where processes have groups, a `detached` child leads one of its own, which holds all that it starts. */
export const HAS_PROCESS_GROUPS = process.platform !== "win32";

export interface ProcessEnd {
  code: number | null;
  signal: NodeJS.Signals | null;
}

/** Resolves once a child has exited and its output has been read. Rejects if it cannot be started. */
export function waitForExit(child: ChildProcess, graceMs = 500): Promise<ProcessEnd> {
  return new Promise((resolve, reject) => {
    let timer: NodeJS.Timeout | undefined;
    const closePipes = (): void => {
      child.stdout?.destroy();
      child.stderr?.destroy();
    };
    child.on("error", reject);
    // A background process that the child has left would hold the pipes open for as long as it runs.
    child.on("exit", () => (timer = setTimeout(() => setImmediate(closePipes), graceMs)));
    child.on("close", (code, signal) => {
      clearTimeout(timer);
      resolve({ code, signal });
    });
  });
}

/** Ends a child that was started with `detached: HAS_PROCESS_GROUPS`, and what it has started. */
export function killProcessGroup(child: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (HAS_PROCESS_GROUPS && child.pid !== undefined) process.kill(-child.pid, signal);
    else child.kill();
  } catch {
    // All processes of the group have ended already.
  }
}

/** A command that is safe to paste into a shell. */
export function asCommandLine(words: readonly string[]): string {
  return words.map((word) => (/^[\w@/:.=+,-]+$/u.test(word) ? word : library("shell-quote").quote([word]))).join(" ");
}
