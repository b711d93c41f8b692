import { openLintConfigs, VERSION, type EditOptions, type SourceOptions } from "../../core/command/index.js";
import { PublishedFiles, addOrigins, type ConfigWithOrigins } from "../../core/config/index.js";
import {
  inTransaction,
  proposeRepairs,
  relocate,
  toEdit,
  type EditContext,
  type Proposal,
} from "../../core/edit/index.js";
import { selectProblems, type Problem } from "../../core/finding/index.js";
import { loadProject, Runner, threadCount } from "../../core/lint/index.js";
import { createContext, FindRulesError, type Context } from "../../core/util/index.js";
import { broadOverride } from "../../findings/broad-override.js";
import { toFindings, validateSeverities, type FindingOptions } from "../../findings/index.js";
import type { FindingsResult } from "../check/index.js";
import { ExceptionFinder, type Unproved } from "./find-exceptions.js";
import { canNarrow, proposeNarrowings } from "./narrow/propose.js";
import type { OverrideOptions } from "./overrides.js";
import { removeExceptions } from "./remove-exceptions.js";
import { SuppressionFinder, type SuppressionCount } from "./suppressions.js";
import type { Unjudged } from "./unjudged.js";

export interface PruneOptions extends Omit<SourceOptions, "skipBlocks">, FindingOptions, EditOptions, OverrideOptions {
  /** Remove the needless exceptions. */
  fix?: boolean;
}

export interface PruneResult extends FindingsResult {
  /** Exceptions that may be needless, but could not be tried on all of their files. */
  unproved: Unproved[];
  /** Exceptions in files that also serve code that is not linted here, such as a workspace's root config. */
  unjudged: Unjudged[];
  /** For each rule that is suppressed somewhere, the most first. */
  suppressions: SuppressionCount[];
}

/** With a rule or two on each file, most of the work is parsing. */
const EFFORT = 0.25;

function noteUnproved({ rule, file, line, reason }: Unproved, context: Context): void {
  const suffix = line === null ? "" : `:${line}`;
  context.note(`${file ?? ""}${suffix}: the exception for ${rule} is unproved and stays: ${reason}.`);
}

function withoutImpossibleNarrowing(problem: Problem): Problem {
  if (!broadOverride.is(problem) || !problem.data.narrowTo || canNarrow(problem.data.narrowTo)) return problem;
  return { ...problem, data: { ...problem.data, narrowTo: undefined }, repairs: [] };
}

function propose(
  problems: readonly Problem[],
  configs: readonly ConfigWithOrigins[],
  context: Context,
): Promise<Proposal> {
  const fixable = problems.filter(({ repairs }) => repairs.length > 0);
  const narrowings = fixable.flatMap((problem) => (broadOverride.is(problem) && problem.data.narrowTo) || []);
  const repairs = fixable.flatMap((problem) => (broadOverride.is(problem) ? [] : problem.repairs));
  if (narrowings.length === 0) return proposeRepairs(repairs, configs, context);
  const removals = repairs.map(({ member }) => member);
  return proposeNarrowings(removals, narrowings, configs, context);
}

async function pruneProject(options: PruneOptions, context: EditContext): Promise<PruneResult> {
  validateSeverities(options);
  const writes = options.fix === true || options.dryRun === true;
  for (const flag of ["narrow", "commented"] as const)
    if (options[flag] && !writes) throw new FindRulesError(`--${flag} goes with --fix or --dry-run.`);
  const project = await loadProject(await openLintConfigs(options, context), options, context);
  const { configs: resolvedConfigs } = project;
  const configs = await addOrigins(resolvedConfigs, context);
  const finder = new ExceptionFinder(project, configs, options, context);
  const suppressionFinder = new SuppressionFinder(project, configs, options, context);
  const threads = threadCount(
    options.concurrency,
    [...finder.targets, ...suppressionFinder.targets],
    resolvedConfigs,
    EFFORT,
  );
  const runner = new Runner({ configs: resolvedConfigs }, threads, options, context);
  try {
    const { problems: found, unproved, unjudged, affected, tightened } = await finder.run(runner);
    for (const exception of unproved) noteUnproved(exception, context);
    const { problems: stale, counts } = await suppressionFinder.run(runner, tightened);
    const problems = selectProblems(
      [...found.map(withoutImpossibleNarrowing), ...stale],
      options,
      new PublishedFiles(configs),
    );
    const findings = toFindings(problems, { ...options, fix: writes }, context);
    const result: PruneResult = { version: VERSION, findings, unproved, unjudged, suppressions: counts };
    if (!writes) return result;

    const proposal = await propose(problems, configs, context);
    const fixed = findings.filter(({ fixable }) => fixable);
    const edits = proposal.changes.map((change) => toEdit(change, context));
    if (options.dryRun) return { ...result, fixed, edits };

    await removeExceptions(proposal, affected, { project, runner, options, context });
    const left = findings
      .filter(({ fixable }) => !fixable)
      .map((finding) => relocate(finding, proposal.changes, context));
    return { ...result, findings: left, fixed, edits };
  } finally {
    await runner.close();
  }
}

/** Finds the exceptions and suppressions that the code no longer needs. */
export async function prune(options: PruneOptions = {}): Promise<PruneResult> {
  const context = createContext(options);
  return inTransaction(options, context, (editing) => pruneProject(options, editing));
}
