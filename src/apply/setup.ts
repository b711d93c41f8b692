import type { Traced } from "../config/index.js";
import type { Fixers, LintSetup, RunnerOptions, Starter } from "../trial/index.js";

interface AdoptOptions extends RunnerOptions {
  dryRun?: boolean;
}

export interface AdoptSetup extends LintSetup {
  traced: readonly Traced[];
  starter: Starter | undefined;
  fixers: Fixers;
  options: AdoptOptions;
}
