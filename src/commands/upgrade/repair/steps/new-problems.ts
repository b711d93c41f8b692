import type { Message } from "../../../../core/eslint/index.js";
import { groupBy, sum } from "../../../../core/util/index.js";
import type { RepairStep } from "../step.js";
import type { Debt } from "../types.js";
import type { ReportedFile } from "./fixes.js";

/** The problems of one rule in one file, of which some or all are new. */
export interface NewProblems {
  linted: ReportedFile;
  rule: string;
  messages: Message[];
  /** How many of the messages are new. */
  newCount: number;
}

/** Describes suppressed problems for the result. `file` contains their suppression. */
export function toDebt(
  problems: readonly NewProblems[],
  by: Debt["by"],
  file: string,
  { context }: RepairStep,
): Debt[] {
  return [...groupBy(problems, ({ rule }) => rule)].map(([rule, group]) => ({
    rule,
    count: sum(group.map(({ newCount }) => newCount)),
    locations: group.map(({ linted, messages: [first] }) => ({
      file: context.show(linted.file),
      line: first?.line ?? null,
      column: first?.column ?? null,
    })),
    by,
    file: context.show(file),
  }));
}
