import { editRefusal, FindRulesError, handlePendingSignals, type Context } from "../util/index.js";
import type { FileChange } from "./draft.js";
import { ALL_RESTORED, Journal } from "./journal.js";
import { assertNotGenerated, assertRecoverable, assertWritable } from "./refusals.js";
import { runVerifyCommand } from "./verify.js";

export interface Safeguards {
  /** A shell command that must pass before the edit, and after it. */
  verify?: string;
  /** Change a generated config, and source files that git could not bring back. */
  force?: boolean;
  /**
   * The CLI passes its own journal, so that an edit is also undone if the result cannot be written.
   * @internal
   */
  journal?: Journal;
}

/** All that one command writes. It is kept as a whole, or taken back as a whole. */
interface Transaction extends Safeguards {
  journal: Journal;
  /** Whether `verify` has run before the edit. A command that changes nothing does not run it. */
  hasBegun: boolean;
}

/** The context of a step that may write. Only `inTransaction` makes one. */
export interface EditContext extends Context {
  transaction: Transaction;
}

async function assertVerifyPasses({ verify }: Safeguards, when: "before" | "after", context: Context): Promise<void> {
  if (verify === undefined) return;
  context.note(`Running "${verify}" ${when} the edit.`);
  const output = await runVerifyCommand(verify, context.cwd);
  if (!output) return;
  const error =
    when === "before"
      ? editRefusal(`"${verify}" fails before any edit, so it can prove nothing.`)
      : new FindRulesError(`"${verify}" fails after the edit, so the edit was taken back.`, {
          ifRollbackFails: `"${verify}" fails after the edit.`,
        });
  throw Object.assign(error, { output, closing: ALL_RESTORED });
}

/** Runs the steps of an editing command. On an error, a signal or a failed `verify`, every `commit` is taken back. */
export function inTransaction<Result>(
  { verify, force, journal: outerJournal }: Safeguards,
  context: Context,
  steps: (context: EditContext) => Promise<Result>,
): Promise<Result> {
  const run = async (journal: Journal): Promise<Result> => {
    const transaction = { verify, force, journal, hasBegun: false };
    const result = await steps({ ...context, transaction });
    if (journal.files.length > 0) await assertVerifyPasses(transaction, "after", context);
    return result;
  };
  return outerJournal ? run(outerJournal) : Journal.run(context.note, run);
}

/** Writes the changes, and takes them back if `confirm` returns an objection. */
export async function commit<Objection>(
  changes: readonly FileChange[],
  confirm: () => Promise<Objection | undefined>,
  context: EditContext,
): Promise<Objection | undefined> {
  const { transaction } = context;
  const { journal } = transaction;
  const writtenEarlier = journal.files;
  const firstChanges = changes.filter(({ file }) => !writtenEarlier.includes(file));
  // The order gives the most helpful reason: a generated file is often read-only, and one that was just saved is uncommitted.
  if (!transaction.force) assertNotGenerated(firstChanges, context);
  for (const change of changes) assertWritable(change, context);
  if (!transaction.force) assertRecoverable(firstChanges, context);
  if (!transaction.hasBegun && transaction.verify !== undefined) {
    transaction.hasBegun = true;
    await assertVerifyPasses(transaction, "before", context);
    // The command takes its time, and may write files itself.
    for (const change of changes) assertWritable(change, context);
  }

  for (const change of changes) journal.write(change, context);
  await handlePendingSignals();
  const objection = await confirm();
  if (objection !== undefined) journal.rollBack(writtenEarlier.length);
  return objection;
}
