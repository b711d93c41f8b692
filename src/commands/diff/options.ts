// What `diff` takes and gives.
import type { ConfigOptions, Versioned } from "../../core/command/index.js";
import type { Narrowing } from "../../core/config/index.js";
import type { RunnerOptions } from "../../core/lint/index.js";
import type { Change } from "./compare/rules.js";
import type { SetupChange } from "./compare/setup.js";
import type { Impact } from "./impact/summary.js";

export interface DiffOptions extends ConfigOptions, Narrowing, Omit<RunnerOptions, "skipBlocks"> {
  /** A config or a snapshot. */
  before?: string;
  /** A config or a snapshot. If left out, `before` is a snapshot, and is compared with today's config. */
  after?: string;
  /** In place of those two: a git revision, whose `config` is compared with that of the working tree. */
  against?: string;
  /** With `against`: install that revision's packages in a scratch copy. */
  install?: boolean;
  /** Also lint the project's files under both sides. */
  impact?: boolean;
}

export interface DiffResult extends Versioned {
  before: string;
  after: string;
  /** Whether files are linted, and how they are parsed. */
  setup: SetupChange[];
  changes: Change[];
  /** With `impact`. */
  impact?: Impact[];
}
