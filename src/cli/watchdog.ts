import fs from "node:fs";
import os from "node:os";
import { parentPort } from "node:worker_threads";
import type { Deadline } from "../core/util/index.js";

/** The main thread has its own timer. This one acts only if that cannot fire. */
const GRACE_MS = 1000;

/** Runs in a thread of its own, and ends the process when a config's code never gives the main thread back. */
async function end({ message }: Deadline): Promise<void> {
  fs.writeSync(2, `${message}\n`);
  // A main thread that is stuck in a system call cannot be interrupted.
  setTimeout(() => process.kill(process.pid, "SIGKILL"), 3 * GRACE_MS);
  // Only the main thread can set the exit code, and only the inspector can break into its loop.
  const session = new (await import("node:inspector")).Session();
  session.connectToMainThread();
  // A process that exits while a session is connected prints "Waiting for the debugger to disconnect".
  // The next file that is opened takes the place of a closed stderr.
  fs.closeSync(2);
  fs.openSync(os.devNull, "w");
  // The exit listeners roll back an edit, and remove temporary files.
  session.post("Runtime.evaluate", {
    expression: 'try { process.emit("exit", 2); } finally { process.reallyExit(2); }',
  });
}

let timer: NodeJS.Timeout | undefined;
parentPort?.on("message", (deadline: Deadline | null) => {
  clearTimeout(timer);
  if (deadline) timer = setTimeout(() => void end(deadline), deadline.seconds * 1000 + GRACE_MS);
});
