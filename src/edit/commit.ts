import fs from "node:fs";
import { assertCommitted } from "../project/index.js";
import { cleanUpAtEnd, FindRulesError, isFile, messageOf, writeAtomically, type Context } from "../shared/index.js";
import type { FileChange } from "./draft.js";
import { startCommand, type RunningCommand } from "./verify.js";

const TAKEN_BACK = ", so the edit was taken back.";

function holds(file: string, text: string | null): boolean {
  return text === null ? !fs.existsSync(file) : isFile(file) && fs.readFileSync(file).equals(Buffer.from(text));
}

function assertWritable({ file, before }: FileChange, context: Context): void {
  const refuse = (why: string): never => {
    throw new FindRulesError(`${context.show(file)} ${why}. Nothing was changed.`);
  };
  if (!holds(file, before)) {
    // Text that was decoded with replacement characters would not be written back as it was.
    refuse(
      isFile(file) && fs.readFileSync(file, "utf8") === before
        ? "is not valid UTF-8. Save it as UTF-8"
        : "was changed by something else meanwhile",
    );
  }
  // A rename would replace a read-only file all the same.
  if (before !== null && (fs.statSync(file).mode & 0o222) === 0) refuse("is read-only");
}

function textAfter({ after, isDeleted }: FileChange): string | null {
  return isDeleted ? null : after;
}

function write(file: string, text: string | null): void {
  if (text === null) fs.rmSync(file, { force: true });
  else writeAtomically(file, text);
}

export interface Safeguards {
  /** A shell command that must pass before the edit, and after it. */
  verify?: string;
  /** Change source files even if git could not bring them back. */
  force?: boolean;
}

/** All that one command writes. It is kept as a whole, or taken back as a whole. */
class Transaction {
  readonly written: FileChange[] = [];
  /** The files that could not be given their old content back. */
  readonly stuck: string[] = [];
  #running: RunningCommand | undefined;
  #abandon: (() => void) | undefined;

  constructor(
    readonly safeguards: Safeguards,
    private readonly context: Context,
  ) {}

  /** Called before each write. A command that changes nothing runs no `verify` command. */
  async begin(): Promise<void> {
    if (this.#abandon) return;
    this.#abandon = cleanUpAtEnd(() => {
      this.#running?.stop();
      this.takeBack();
    });
    await this.#verify("before the edit", "fails before any edit, so it can prove nothing. Nothing was changed.");
  }

  async #verify(when: string, complaint: string): Promise<void> {
    const { verify } = this.safeguards;
    if (verify === undefined) return;
    this.context.note(`Running "${verify}" ${when}.`);
    this.#running = startCommand(verify, this.context.cwd);
    const output = await this.#running.failure;
    if (output)
      throw Object.assign(new FindRulesError(`"${verify}" ${complaint}`), {
        output,
        closing: "Each file is as it was.",
      });
  }

  /** Gives the files their old content back, for all writes but the first `kept`. */
  takeBack(kept = 0): void {
    const { show } = this.context;
    for (const change of this.written.splice(kept).reverse()) {
      const { file, before } = change;
      try {
        if (holds(file, textAfter(change))) write(file, before);
        else
          this.stuck.push(
            `${show(file)} was changed by something else meanwhile, and is left as it is now, with the edit.`,
          );
      } catch (error) {
        this.stuck.push(`${show(file)} could not be restored (${messageOf(error)}), and keeps the edit.`);
      }
    }
  }

  async keep(): Promise<void> {
    if (this.written.length > 0) await this.#verify("after the edit", `fails after the edit${TAKEN_BACK}`);
    this.written.length = 0;
  }

  end(): void {
    this.#abandon?.();
  }
}

/** A failure's message claims that all is as it was. Where that is not so, it ends on what stands. */
function withWhatStands(error: unknown, stuck: readonly string[]): FindRulesError {
  const cause = messageOf(error)
    .replace(TAKEN_BACK, ".")
    .replace(" Nothing was changed.", "")
    .replace("The edit was undone", "The edit failed");
  const output = error instanceof FindRulesError ? error.output : undefined;
  return Object.assign(new FindRulesError([cause, ...stuck].join(" "), { cause: error }), {
    output,
    closing: output && stuck.join(" "),
  });
}

const transactions = new WeakMap<Context, Transaction>();

/** Runs the steps of an editing command. On an error, a signal or a failed `verify`, every `commit` is taken back. */
export async function inTransaction<Result>(
  safeguards: Safeguards,
  context: Context,
  steps: () => Promise<Result>,
): Promise<Result> {
  const transaction = new Transaction(safeguards, context);
  transactions.set(context, transaction);
  try {
    const result = await steps();
    await transaction.keep();
    transaction.stuck.forEach(context.note);
    return result;
  } catch (error) {
    transaction.end();
    throw transaction.stuck.length > 0 ? withWhatStands(error, transaction.stuck) : error;
  } finally {
    transaction.end();
    transactions.delete(context);
  }
}

/** Writes the changes, and takes them back if `confirm` returns an objection. */
export async function commit<Objection>(
  changes: readonly FileChange[],
  confirm: () => Promise<Objection | undefined>,
  context: Context,
): Promise<Objection | undefined> {
  const transaction = transactions.get(context);
  if (!transaction) throw new Error("A commit needs a transaction.");
  const { written, safeguards } = transaction;
  const isOurs = (file: string): boolean => written.some((change) => change.file === file);
  const sources = changes.filter(({ file, isSource }) => isSource === true && !isOurs(file)).map(({ file }) => file);
  if (!safeguards.force) assertCommitted(sources, context);
  await transaction.begin();
  for (const change of changes) assertWritable(change, context);

  const earlier = written.length;
  for (const change of changes) {
    try {
      // Two links to one file bring the same change twice.
      if (holds(change.file, textAfter(change))) continue;
      write(change.file, textAfter(change));
    } catch (error) {
      throw new FindRulesError(`Cannot write ${context.show(change.file)}: ${messageOf(error)}. Nothing was changed.`, {
        cause: error,
      });
    }
    written.push(change);
  }
  const objection = await confirm();
  if (objection !== undefined) transaction.takeBack(earlier);
  return objection;
}
