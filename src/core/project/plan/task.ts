import type { LintCommand } from "../../eslint/index.js";

/** Stands for what only the shell knows, such as the value of a variable. */
export const COMPUTED = "\0";

/** Where something runs, and where that is written. */
export interface Place extends Pick<LintCommand, "env" | "origin" | "shellGlobs" | "defunct"> {
  cwd: string;
  /** It only runs before or after the lint, as a build does. What is unknown in it counts if it speaks of linting. */
  isPreparation?: boolean;
}

/** A program with its arguments. */
export interface Call extends Place {
  words: string[];
  /** The shell code that it comes from. */
  text: string;
}

/** Shell code, and the arguments that its last command gets. */
export interface Line extends Place {
  line: string;
  args?: string[];
}

/** A script of the package.json in `cwd`. */
export interface Script extends Place {
  script: string;
  args: string[];
}

export type Task = Call | Line | Script;

export function placeOf({ cwd, env, origin, shellGlobs, isPreparation }: Place): Place {
  return { cwd, env, origin, shellGlobs, isPreparation };
}
