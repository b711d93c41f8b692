// The entry point of a thread that ends the process when a config blocks the main thread, as with an endless loop.
// It receives a `Deadline` when a config starts to load, and `null` when the load has finished.
import fs from "node:fs";
import os from "node:os";
import { parentPort } from "node:worker_threads";
import type { Deadline } from "../core/util/index.js";

/** The main thread has its own timer for the deadline. The watchdog waits this much longer, to let that one fire. */
const GRACE_MS = 1000;

async function endProcess({ message }: Deadline): Promise<void> {
  fs.writeSync(2, `${message}\n`);
  // This is the last resort, because not even the inspector can interrupt a main thread that is stuck in a system call.
  setTimeout(() => process.kill(process.pid, "SIGKILL"), 3 * GRACE_MS);
  // Only the main thread can set the exit code, and only the inspector can run code there while it is busy.
  const session = new (await import("node:inspector")).Session();
  session.connectToMainThread();
  // A process that exits while a session is connected prints "Waiting for the debugger to disconnect". To hide that,
  // close stderr and open the null device, which takes over the free file descriptor.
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
  if (deadline) timer = setTimeout(() => void endProcess(deadline), deadline.seconds * 1000 + GRACE_MS);
});
