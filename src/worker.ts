import { planCheck as planCheckTask } from "./commands/check/plan.js";
import { lintWhole as lintWholeTask } from "./commands/diff/impact/lint-sides.js";
import { confirmIntents as confirmIntentsTask } from "./core/edit/index.js";
import { runBatch as runBatchTask } from "./core/lint/index.js";
import { trapExitAndStdout, serve } from "./core/util/index.js";

// For the worker's whole life: its stdout is the main thread's.
trapExitAndStdout();
// A worker that is a process must not outlive the command, whatever timers the config has started.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

export const confirmIntents = serve(confirmIntentsTask);
export const planCheck = serve(planCheckTask);
export const runBatch = serve(runBatchTask);
export const lintWhole = serve(lintWholeTask);
