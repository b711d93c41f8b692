import * as apply from "./apply/index.js";
import * as edit from "./edit/index.js";
import { contain, serve } from "./shared/index.js";
import * as trial from "./trial/index.js";

// For the worker's whole life: its stdout is the main thread's.
contain();
// A worker that is a process must not outlive the command, whatever timers the config has started.
process.on("disconnect", () => process.kill(process.pid, "SIGKILL"));

export const confirmIntents = serve(edit.confirmIntents);
export const planCheck = serve(apply.planCheck);
export const runBatch = serve(trial.runBatch);
export const lintWhole = serve(trial.lintWhole);
