import { planCheck as planCheckTask } from "./apply/index.js";
import { confirmIntents as confirmIntentsTask } from "./edit/index.js";
import { contain, serve } from "./shared/index.js";
import { lintWhole as lintWholeTask, runBatch as runBatchTask } from "./trial/index.js";

// For the worker's whole life: its stdout is the main thread's.
contain();
// A worker that is a process must not outlive the command, whatever timers the config has started.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

export const confirmIntents = serve(confirmIntentsTask);
export const planCheck = serve(planCheckTask);
export const runBatch = serve(runBatchTask);
export const lintWhole = serve(lintWholeTask);
