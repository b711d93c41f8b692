import type { Traced } from "../config/index.js";
import type { Context } from "../shared/index.js";
import type { Runner, RunnerOptions, SourceProject, Starter } from "../trial/index.js";

/** What it takes to lint a project before and after an edit. */
export interface LintSetup {
  project: SourceProject;
  runner: Runner;
  options: RunnerOptions;
  context: Context;
}

export interface AdoptOptions extends RunnerOptions {
  dryRun?: boolean;
  fix?: boolean;
  fixType?: readonly string[];
}

export interface AdoptSetup extends LintSetup {
  traced: readonly Traced[];
  starter: Starter | undefined;
  options: AdoptOptions;
}
