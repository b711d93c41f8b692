import type { LocateOptions } from "../../../core/config/index.js";
import type { Linted, Progress } from "../../../core/lint/index.js";
import type { Installed, UnmetRange } from "../../../core/scratch/index.js";
import type { CommonOptions, Deadline } from "../../../core/util/index.js";
import type { Finding } from "../../../findings/index.js";
import type { SnapshotConfig } from "../../snapshot/snapshot.js";

// What a side's process is asked, and what it answers. All of it is JSON.

export interface SideInput {
  options: Omit<CommonOptions, "onNote"> & LocateOptions & { cwd: string; config: string[] };
  /** The directories of the workspace's packages. */
  members: string[];
  lintsFiles: boolean;
  /** The working directory in the project itself. */
  realCwd: string;
  /** A directory for what ESLint writes. */
  temporary: string;
}

/** What is known once the config has loaded, or failed to. */
export interface SideAudit {
  loadFailure: string | null;
  /** The config that `loadFailure` is about, if one was found and failed. */
  failedConfig?: string;
  /** The packages that the config loads. */
  loaded: string[];
  /** The project's files that make up the config. */
  configFiles: string[];
  installed: Installed[];
  unmet: UnmetRange[];
  /** What the config imports, and no package.json declares. */
  undeclared: { name: string; version: string }[];
  /** Directories that the copy does not need. */
  unneeded: string[];
}

/** How the project's lint ends. */
export interface LintOutcome {
  /** `unknown` if nothing stops ESLint, and the files were not linted. */
  verdict: "passes" | "fails" | "unknown";
  /** Why it fails. */
  reasons: string[];
  /** After bulk suppressions; `null` if the files were not linted, or ESLint stops. */
  errors: number | null;
  warnings: number | null;
  /** The `eslint` commands that ran. */
  commands: { directory: string; args: string[]; exitCode: number }[];
}

export interface SideReport extends SideAudit {
  configs: SnapshotConfig[];
  findings: Finding[];
  /** By package: its rules that are on. */
  enabledRules: Record<string, string[]>;
  /** By deprecated rule that is on: the rules that replace it. */
  successors: Record<string, string[]>;
  /** The rules that are on, and throw. */
  throwing: string[];
  /** The rules that are on, and were left out of the lint. */
  notRun: string[];
  /** By path from the working directory; `null` if the files were not linted. */
  linted: [file: string, Linted][] | null;
  outcome: LintOutcome;
  /** Without the commands that stand in for what is not understood, if there are both kinds. */
  outcomeOfWritten?: LintOutcome;
}

export type SideMessage =
  | { note: string }
  | { progress: Progress }
  | { deadline: Deadline | null }
  | { audit: SideAudit }
  /** A `SideReport`, or what a round of repairs gives. */
  | { answer: unknown }
  | { failure: string };
