// The entry point of every worker. Each export is a `Task` that `Threads` can run, and must have that task's name.
import { planCheck as planCheckTask } from "./commands/check/plan.js";
import { lintWhole as lintWholeTask } from "./commands/diff/impact/lint-sides.js";
import { confirmIntents as confirmIntentsTask } from "./core/edit/index.js";
import { runBatch as runBatchTask } from "./core/lint/index.js";
import { trapExitAndStdout, serve } from "./core/util/index.js";

// The trap is never released, because a worker shares its stdout with the main thread, which prints the results there.
trapExitAndStdout();
// If this worker is a child process, it must end with its parent, even if a config has left timers running.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

export const confirmIntents = serve(confirmIntentsTask);
export const planCheck = serve(planCheckTask);
export const runBatch = serve(runBatchTask);
export const lintWhole = serve(lintWholeTask);
