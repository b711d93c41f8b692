// The steps between a package.json script and the `eslint` commands that it runs. plan.ts has an example.
import type { LintCommand } from "../../eslint/index.js";

/** Replaces text that is only known at run time, such as the value of a shell variable. */
export const COMPUTED = "\0";

/** The directory and environment in which a step runs, and where the step is written. */
export interface StepContext extends Pick<LintCommand, "env" | "origin" | "shellGlobs" | "defunct"> {
  cwd: string;
  /**
   * The step only runs before or after the lint, as a `prelint` build does. An unknown program in such a step is
   * ignored unless its shell code contains "lint".
   */
  isPreparation?: boolean;
}

/** A program with its arguments. */
export interface ProgramCall extends StepContext {
  words: string[];
  /** The shell code that the call was parsed from. */
  text: string;
}

/** Shell code that has not been parsed yet. */
export interface ShellLine extends StepContext {
  line: string;
  /** Arguments that are appended to the last command of the line. */
  args?: string[];
}

/** A run of a script of the package.json in `cwd`. */
export interface ScriptRun extends StepContext {
  script: string;
  args: string[];
}

export type PlanStep = ProgramCall | ShellLine | ScriptRun;

/** What a step passes on to the steps that it starts. The kinds of step are told apart by keys, which this drops. */
export function contextOf({ cwd, env, origin, shellGlobs, isPreparation }: StepContext): StepContext {
  return { cwd, env, origin, shellGlobs, isPreparation };
}
