import type { Traced } from "../config/index.js";
import type { Context } from "../shared/index.js";
import type { Fixers, Runner, RunnerOptions, SourceProject, Starter } from "../trial/index.js";

/** What it takes to lint a project before and after an edit. */
export interface LintSetup {
  project: SourceProject;
  runner: Runner;
  options: RunnerOptions;
  context: Context;
}

interface AdoptOptions extends RunnerOptions {
  dryRun?: boolean;
}

export interface AdoptSetup extends LintSetup {
  traced: readonly Traced[];
  starter: Starter | undefined;
  fixers: Fixers;
  options: AdoptOptions;
}
