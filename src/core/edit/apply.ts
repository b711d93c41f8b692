import type { Runner, RunnerOptions, SourceProject } from "../lint/index.js";
import { FindRulesError, inFreshThread, type CommonOptions, type Context, type Threads } from "../util/index.js";
import { commit, type EditContext } from "./commit.js";
import { confirmIntents, type VerificationFailure } from "./intent.js";
import type { Proposal } from "./proposals.js";

/** The part of a context that another thread can be given. */
export function forThread({ cwd, timeout }: Context): CommonOptions {
  return { cwd, timeout };
}

/** A config that no longer loads is an objection to the edit, and no failure of the command. */
function asObjection(error: unknown): VerificationFailure {
  if (error instanceof FindRulesError) return { reason: error.message.replace(/\.$/u, ""), rules: [] };
  throw error;
}

/** Writes a proposal, and keeps it if ESLint confirms its intents and `confirmMore` has no objection either. */
export function apply(
  { changes, intents }: Proposal,
  context: EditContext,
  confirmMore?: (thread: Threads) => Promise<VerificationFailure | undefined>,
): Promise<VerificationFailure | undefined> {
  const confirm = async (thread: Threads): Promise<VerificationFailure | undefined> =>
    (await thread.run(confirmIntents, { intents, options: forThread(context) }).catch(asObjection)) ??
    (await confirmMore?.(thread));
  return commit(changes, () => inFreshThread(confirm), context);
}

export function undoneEdit({ reason }: VerificationFailure, advice: string): FindRulesError {
  const explanation = `since ${reason}. ${advice}`;
  return new FindRulesError(`The edit was undone, ${explanation}`, {
    ifRollbackFails: `The edit failed, ${explanation}`,
  });
}

export function undoneAddition(objection: VerificationFailure): FindRulesError {
  return undoneEdit(objection, "Add the rules by hand; --dry-run shows them.");
}

/** What it takes to lint a project before and after an edit. */
export interface LintSetup {
  project: SourceProject;
  runner: Runner;
  options: RunnerOptions;
  context: EditContext;
}
