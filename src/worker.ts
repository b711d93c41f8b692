// The entry point of every worker. Each export is a `Task` that `WorkerPool` can run, and must have that task's name.
import { planCheck as planCheckTask } from "./commands/check/plan.js";
import { lintWhole as lintWholeTask } from "./commands/diff/impact/lint-sides.js";
import { confirmIntents as confirmIntentsTask } from "./core/edit/index.js";
import { runBatch as runBatchTask } from "./core/lint/index.js";
import { trapExitAndStdout, createTaskHandler } from "./core/util/index.js";

// The trap is never released, because a worker shares its stdout with the main thread, which prints the results there.
trapExitAndStdout();
// If this worker is a child process, it must end with its parent, even if a config has left timers running.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

export const confirmIntents = createTaskHandler(confirmIntentsTask);
export const planCheck = createTaskHandler(planCheckTask);
export const runBatch = createTaskHandler(runBatchTask);
export const lintWhole = createTaskHandler(lintWholeTask);
