import { removeExceptions } from "../apply/index.js";
import { selectProblems, toFindings, validateSeverities, type FindingOptions } from "../audit/index.js";
import { trace } from "../config/index.js";
import { inTransaction, proposeRepairs, relocate, toEdit } from "../edit/index.js";
import { createContext, type Context } from "../shared/index.js";
import { ExceptionFinder, loadProject, Runner, threadCount, type Unproved } from "../trial/index.js";
import type { FindingsResult } from "./check.js";
import { VERSION, type EditOptions } from "./options.js";
import { openLintConfigs, type SourceOptions } from "./source-options.js";

export interface PruneOptions extends Omit<SourceOptions, "skipBlocks">, FindingOptions, EditOptions {
  /** Remove the needless exceptions. */
  fix?: boolean;
}

export interface PruneResult extends FindingsResult {
  /** Exceptions that may be needless, but could not be tried on all of their files. */
  unproved: Unproved[];
}

/** With a rule or two on each file, most of the work is parsing. */
const EFFORT = 0.25;

function noteUnproved({ rule, file, line, reason }: Unproved, context: Context): void {
  const suffix = line === null ? "" : `:${line}`;
  context.note(`${file ?? ""}${suffix}: the exception for ${rule} is unproved and stays: ${reason}.`);
}

/** Finds the exceptions that the code no longer needs. */
export async function prune(options: PruneOptions = {}): Promise<PruneResult> {
  const context = createContext(options);
  validateSeverities(options);
  const project = await loadProject(await openLintConfigs(options, context), options, context);
  const { configs } = project;
  const audited = await trace(configs, context);
  const finder = new ExceptionFinder(project, audited, options.exclude, context);
  const threads = threadCount(options.concurrency, finder.targets, configs, EFFORT);
  const runner = new Runner({ configs }, threads, options, context);
  try {
    const { problems: found, unproved, affected } = await finder.run(runner);
    for (const exception of unproved) noteUnproved(exception, context);
    const problems = selectProblems(found, options);
    const findings = toFindings(problems, options, context);
    if (!options.fix && !options.dryRun) return { version: VERSION, findings, unproved };

    const repairs = problems.flatMap((problem) => problem.repairs);
    const proposal = await proposeRepairs(repairs, audited, context);
    const fixed = findings.filter(({ fixable }) => fixable);
    const edits = proposal.changes.map((change) => toEdit(change, context));
    if (options.dryRun) return { version: VERSION, findings, unproved, fixed, edits };

    await inTransaction(options, context, () =>
      removeExceptions(proposal, affected, { project, runner, options, context }),
    );
    const left = findings
      .filter(({ fixable }) => !fixable)
      .map((finding) => relocate(finding, proposal.changes, context));
    return { version: VERSION, findings: left, unproved, fixed, edits };
  } finally {
    await runner.close();
  }
}
