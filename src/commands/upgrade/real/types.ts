// What the last step asks of a side's process, and what it gets back. All of it must be serializable as JSON.

export interface RealInput {
  /** The files to lint by name, as paths from the working directory. */
  files: string[];
  /** Run only what has one of these ids. */
  only?: string[];
}

export interface RealRun {
  /** Identifies the run before and after the upgrade, even if a repair has changed its command. */
  id: string;
  /** What ran, as the subject of a sentence. */
  title: string;
  /** Whether it is part of the project's lint, and not another script or a file that is linted by name. */
  isLint: boolean;
  /** Whether another program than `eslint` was started. */
  isRunner?: boolean;
  /** Why it failed. Absent if it passed. */
  failure?: string;
}

export interface RealRuns {
  runs: RealRun[];
  /** The directory of the "lint" script, if that is not understood. The parent process then runs it as written. */
  unknownLint?: string;
}
