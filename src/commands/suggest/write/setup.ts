import type { ConfigWithOrigins } from "../../../core/config/index.js";
import type { LintSetup } from "../../../core/edit/index.js";
import type { RunnerOptions } from "../../../core/lint/index.js";
import type { Fixers } from "../fixers.js";
import type { Starter } from "../starter/starter.js";

interface AdoptOptions extends RunnerOptions {
  dryRun?: boolean;
}

export interface AdoptSetup extends LintSetup {
  configWithOrigins: readonly ConfigWithOrigins[];
  starter: Starter | undefined;
  fixers: Fixers;
  options: AdoptOptions;
}
