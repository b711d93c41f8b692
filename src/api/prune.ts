import {
  authorOf,
  matchesAny,
  ownHandles,
  selectProblems,
  toFindings,
  validateSeverities,
  type FindingOptions,
} from "../audit/index.js";
import { locationOf, trace, type Location } from "../config/index.js";
import { proposeRepairs, relocate, toEdit } from "../edit/index.js";
import { createContext, FindRulesError } from "../shared/index.js";
import {
  describeNewProblem,
  Evidence,
  findNewProblems,
  findUnmatchedLayers,
  judgeOverrides,
  Runner,
  takeBaseline,
  threadCount,
  toSubject,
} from "../trial/index.js";
import { apply } from "./apply.js";
import type { FindingsResult } from "./check.js";
import { VERSION, type EditOptions } from "./options.js";
import { openLintConfigs, surveyProject, type SourceOptions } from "./source-project.js";

export interface PruneOptions extends Omit<SourceOptions, "skipBlocks">, FindingOptions, EditOptions {
  /** Remove the needless exceptions. */
  fix?: boolean;
}

export interface Unproved extends Location {
  rule: string;
  reason: string;
}

export interface PruneResult extends FindingsResult {
  /** Exceptions that may be needless, but could not be tried on all of their files. */
  unproved: Unproved[];
}

/** With a rule or two on each file, most of the work is parsing. */
const EFFORT = 0.25;

/** Finds the exceptions that the code no longer needs. */
export async function prune(options: PruneOptions = {}): Promise<PruneResult> {
  const context = createContext(options);
  validateSeverities(options);
  const project = await surveyProject(await openLintConfigs(options, context), options, context);
  const { configs, files } = project;
  const audited = await trace(configs, context);
  const handles = new Map(
    [...ownHandles(audited)].filter(
      ([, uses]) => !uses.some(({ setting }) => matchesAny(setting.rule, options.exclude)),
    ),
  );
  const evidence = new Evidence(configs, files, context);

  // The first judgement only raises the questions.
  let verdicts = judgeOverrides(handles, evidence, project.surroundingsOf, context);
  const runner = new Runner(
    { configs },
    threadCount(options.concurrency, evidence.subjects, configs, EFFORT),
    options,
    context,
  );
  try {
    while (evidence.hasQuestions) {
      await evidence.gather(runner);
      verdicts = judgeOverrides(handles, evidence, project.surroundingsOf, context);
    }
    const unproved = verdicts.unproved.map(({ handle, use, reason }) => ({
      rule: use.setting.rule,
      ...locationOf(authorOf(handle, use), context),
      reason,
    }));
    for (const { rule, file, line, reason } of unproved)
      context.note(
        `${file ?? ""}${line === null ? "" : `:${line}`}: the exception for ${rule} is unproved and stays: ${reason}.`,
      );

    const problems = selectProblems([...verdicts.problems, ...findUnmatchedLayers(audited, project)], options);
    const findings = toFindings(problems, options, context);
    if (!options.fix && !options.dryRun) return { version: VERSION, findings, unproved };

    const proposal = await proposeRepairs(
      problems.flatMap(({ repairs }) => repairs),
      audited,
      context,
    );
    if (!options.dryRun && proposal.changes.length > 0) {
      const isTouched = (file: string): boolean =>
        verdicts.affected.has(file) || proposal.changes.some((change) => change.file === file);
      const subjects = files.filter(({ file }) => isTouched(file)).map(toSubject);
      const baseline = await takeBaseline(subjects, runner, context);
      const objection = await apply(proposal, context, async () => {
        const [problem] = await findNewProblems(
          baseline,
          subjects,
          configs.map(({ opened }) => opened.source),
          runner.lanes,
          options,
          context,
        );
        return problem && { reason: describeNewProblem(problem), rules: [problem.rule] };
      });
      if (objection)
        throw new FindRulesError(
          `The edit was undone, since ${objection.reason}. To leave a rule's exceptions alone, pass --exclude <rule>.`,
        );
    }
    const edits = proposal.changes.map((change) => toEdit(change, context));
    const left = options.dryRun
      ? findings
      : findings.filter(({ fixable }) => !fixable).map((finding) => relocate(finding, proposal.changes, context));
    return { version: VERSION, findings: left, unproved, fixed: findings.filter(({ fixable }) => fixable), edits };
  } finally {
    await runner.close();
  }
}
