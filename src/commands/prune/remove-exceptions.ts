import { apply, undoneEdit, type LintSetup, type Proposal } from "../../core/edit/index.js";
import { describeNewProblem, findNewProblems, takeBaseline, toLintTarget } from "../../core/lint/index.js";

/** Writes the edit of `prune --fix`, and keeps it if ESLint reports nothing new in the `affected` and edited files. */
export async function removeExceptions(
  proposal: Proposal,
  affected: ReadonlySet<string>,
  { project, runner, options, context }: LintSetup,
): Promise<void> {
  if (proposal.changes.length === 0) return;
  const edited = new Set(proposal.changes.map(({ file }) => file));
  const targets = project.files.filter(({ file }) => affected.has(file) || edited.has(file)).map(toLintTarget);
  const sources = project.configs.map(({ opened }) => opened.source);
  const baseline = await takeBaseline(targets, runner, context);
  const objection = await apply(proposal, context, async () => {
    const [problem] = await findNewProblems(baseline, targets, sources, runner.threads, options, context);
    return problem && { reason: describeNewProblem(problem), rules: [problem.rule] };
  });
  if (objection) throw undoneEdit(objection, "To leave a rule's exceptions alone, pass --exclude <rule>.");
}
