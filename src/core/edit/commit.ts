// The transaction in which a command writes its files. If any step fails, every file gets its old text back.
import { stripVTControlCharacters } from "node:util";
import {
  cleanUpAtEnd,
  editRefusal,
  FindRulesError,
  handlePendingSignals,
  messageOf,
  Subprocess,
  type Context,
} from "../util/index.js";
import type { FileChange } from "./draft.js";
import { Journal } from "./journal.js";
import { assertNotGenerated, assertRecoverable, assertWritable } from "./refusals.js";

export interface Safeguards {
  /** A shell command that must pass before the edit, and after it. */
  verify?: string;
  /** Allows changes to a generated config, and to source files that git could not restore. */
  force?: boolean;
  /**
   * The CLI passes its own journal, so that an edit is also undone if the result cannot be written.
   * @internal
   */
  journal?: Journal;
}

/** Everything that one command writes. The writes are kept together or rolled back together. */
interface Transaction extends Safeguards {
  journal: Journal;
  /** Whether `verify` has run before the edit. A command that changes nothing does not run it. */
  hasVerifiedBefore: boolean;
}

/** The context of a step that may write. Only `inTransaction` makes one. */
export interface EditContext extends Context {
  transaction: Transaction;
}

const OUTPUT_LIMITS = { characters: 20_000, lines: 30 };
const SHUTDOWN_MS = 5000;

/** Runs the user's `--verify` command in a shell. Returns its last lines if it fails, and `undefined` if it passes. */
export async function runVerifyCommand(command: string, cwd: string): Promise<string[] | undefined> {
  const verify = new Subprocess(command, [], {
    cwd,
    shell: true,
    ownGroup: true,
    keptCharacters: OUTPUT_LIMITS.characters,
  });
  const endProcesses = cleanUpAtEnd(() => verify.kill("SIGTERM"));
  // A server that the run before the edit leaves behind would block its port for the run after the edit.
  // Such processes get SIGTERM when the command exits, and some time to shut down before SIGKILL.
  verify.child.once("exit", endProcesses);
  try {
    const { code } = await verify.waitForExit(SHUTDOWN_MS);
    if (code === 0) return undefined;
  } catch (error) {
    throw new FindRulesError(`Cannot run "${command}": ${messageOf(error)}`);
  } finally {
    endProcesses();
    verify.kill("SIGKILL");
  }
  const text = stripVTControlCharacters(verify.output).replaceAll("\t", "  ").trimEnd();
  return text === "" ? [] : text.split(/\r?\n/u).slice(-OUTPUT_LIMITS.lines);
}

async function assertVerifyPasses({ verify }: Safeguards, when: "before" | "after", context: Context): Promise<void> {
  if (verify === undefined) return;
  context.note(`Running "${verify}" ${when} the edit.`);
  const output = await runVerifyCommand(verify, context.cwd);
  if (!output) return;
  const error =
    when === "before"
      ? editRefusal(`"${verify}" already fails before the edit, so it cannot verify the edit.`)
      : new FindRulesError(`"${verify}" fails after the edit, so the edit was undone.`, {
          ifRollbackFails: `"${verify}" fails after the edit.`,
        });
  throw Object.assign(error, { output });
}

/** Runs the steps of an editing command. On an error, a signal or a failed `verify`, every `commit` is rolled back. */
export function inTransaction<Result>(
  { verify, force, journal: outerJournal }: Safeguards,
  context: Context,
  steps: (context: EditContext) => Promise<Result>,
): Promise<Result> {
  const run = async (journal: Journal): Promise<Result> => {
    const transaction = { verify, force, journal, hasVerifiedBefore: false };
    const result = await steps({ ...context, transaction });
    if (journal.files.length > 0) await assertVerifyPasses(transaction, "after", context);
    return result;
  };
  return outerJournal ? run(outerJournal) : Journal.run(context.note, run);
}

/** Writes the changes. If `confirm` then returns a failure, rolls back only these changes and returns that failure. */
export async function commit<Failure>(
  changes: readonly FileChange[],
  confirm: () => Promise<Failure | undefined>,
  context: EditContext,
): Promise<Failure | undefined> {
  const { transaction } = context;
  const { journal } = transaction;
  const writtenEarlier = journal.files;
  const firstChanges = changes.filter(({ file }) => !writtenEarlier.includes(file));
  // A file can fail several checks, so the most helpful one comes first. A generated file is often read-only too,
  // and a file that was saved during the command is also uncommitted.
  if (!transaction.force) assertNotGenerated(firstChanges, context);
  for (const change of changes) assertWritable(change, context);
  if (!transaction.force) assertRecoverable(firstChanges, context);
  if (!transaction.hasVerifiedBefore && transaction.verify !== undefined) {
    transaction.hasVerifiedBefore = true;
    await assertVerifyPasses(transaction, "before", context);
    // The files may have changed while the `verify` command ran, and that command may have written them itself.
    for (const change of changes) assertWritable(change, context);
  }

  for (const change of changes) journal.write(change, context);
  await handlePendingSignals();
  const failure = await confirm();
  if (failure !== undefined) journal.rollBack(writtenEarlier.length);
  return failure;
}
