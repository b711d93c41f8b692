import * as apply from "./apply/index.js";
import * as edit from "./edit/index.js";
import { contain, serve } from "./shared/index.js";
import * as trial from "./trial/index.js";
import { serveSide } from "./upgrade/index.js";

// For the thread's whole life: its stdout is the main thread's.
contain();
// A worker may not change directory, and a config that tries must load all the same.
process.chdir = (): void => undefined;

export const confirmIntents = serve(edit.confirmIntents);
export const planCheck = serve(apply.planCheck);
export const runBatch = serve(trial.runBatch);
export const lintWhole = serve(trial.lintWhole);

// As a process of its own, it examines one side of an upgrade.
serveSide();
