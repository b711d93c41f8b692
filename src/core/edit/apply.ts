import type { Runner, RunnerOptions, SourceProject } from "../lint/index.js";
import { FindRulesError, inFreshThread, type CommonOptions, type Context, type WorkerPool } from "../util/index.js";
import { commit, type EditContext } from "./commit.js";
import { confirmIntents, type VerificationFailure } from "./intent.js";
import type { Proposal } from "./proposals.js";

/** The options from which another thread can create a context like this one. */
export function threadOptionsOf({ cwd, timeout }: Context): CommonOptions {
  return { cwd, timeout };
}

/** If a config no longer loads, the edit has failed its verification, but the command can go on. */
function toVerificationFailure(error: unknown): VerificationFailure {
  if (error instanceof FindRulesError) return { reason: error.message.replace(/\.$/u, ""), rules: [] };
  throw error;
}

/**
 * Writes a proposal and verifies it in a new thread, whose module cache does not hold the old config. If ESLint does
 * not confirm the intents, or `confirmMore` returns a failure, the files are restored and the failure is returned.
 */
export function applyProposal(
  { changes, intents }: Proposal,
  context: EditContext,
  confirmMore?: (thread: WorkerPool) => Promise<VerificationFailure | undefined>,
): Promise<VerificationFailure | undefined> {
  const confirm = async (thread: WorkerPool): Promise<VerificationFailure | undefined> => {
    const options = threadOptionsOf(context);
    const failure = await thread.run(confirmIntents, { intents, options }).catch(toVerificationFailure);
    return failure ?? confirmMore?.(thread);
  };
  return commit(changes, () => inFreshThread(confirm), context);
}

/** The error for a command that gives up after `apply` has returned a failure. */
export function undoneEditError({ reason }: VerificationFailure, advice: string): FindRulesError {
  const explanation = `since ${reason}. ${advice}`;
  return new FindRulesError(`The edit was undone, ${explanation}`, {
    ifRollbackFails: `The edit failed, ${explanation}`,
  });
}

export function undoneAdditionError(failure: VerificationFailure): FindRulesError {
  return undoneEditError(failure, "Add the rules by hand; --dry-run shows them.");
}

/** Everything that is needed to lint a project before and after an edit. */
export interface LintSetup {
  project: SourceProject;
  runner: Runner;
  options: RunnerOptions;
  context: EditContext;
}
