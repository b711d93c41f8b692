import fs from "node:fs";
import {
  cleanUpAtEnd,
  editRefusal,
  FindRulesError,
  isFile,
  messageOf,
  writeAtomically,
  type Context,
} from "../util/index.js";
import type { FileChange } from "./draft.js";

const ALL_RESTORED = "All files were restored.";

/** Whether the file has exactly this text. `null` stands for a file that does not exist. */
export function hasText(file: string, text: string | null): boolean {
  return text === null ? !fs.existsSync(file) : isFile(file) && fs.readFileSync(file).equals(Buffer.from(text));
}

function textAfter({ after, isDeleted }: FileChange): string | null {
  return isDeleted ? null : after;
}

function setText(file: string, text: string | null): void {
  if (text === null) fs.rmSync(file, { force: true });
  else writeAtomically(file, text);
}

/** Writes the files of one command, and remembers their old texts until the command has succeeded. */
export class Journal {
  #entries: { change: FileChange; shownAs: string }[] = [];
  /** A sentence for each file that could not be given its old text back. */
  readonly #rollbackFailures: string[] = [];
  /** Cancels the rollback that would run if the process ended early. */
  #stopWatchingProcess: (() => void) | undefined;
  #isClosed = false;

  private constructor(private readonly note: (note: string) => void) {}

  /** Runs `steps`. If they throw, or a signal ends the process first, every write to the journal is undone. */
  static async run<Result>(
    note: (note: string) => void,
    steps: (journal: Journal) => Promise<Result>,
  ): Promise<Result> {
    const journal = new Journal(note);
    try {
      const result = await steps(journal);
      journal.#rollbackFailures.splice(0).forEach(note);
      return result;
    } catch (error) {
      throw journal.#rollBackAfter(error);
    } finally {
      journal.#close();
    }
  }

  /** The files that have been written and not restored, in order. */
  get files(): string[] {
    return this.#entries.map(({ change }) => change.file);
  }

  write(change: FileChange, { show }: Context): void {
    // After an uncaught exception, the steps of a command that has failed may still be running.
    if (this.#isClosed) throw new Error("The command has ended, and can write no more files.");
    this.#stopWatchingProcess ??= cleanUpAtEnd(() => this.#rollBackOnExit());
    try {
      // If two links lead to one file, the same change arrives twice.
      if (hasText(change.file, textAfter(change))) return;
      setText(change.file, textAfter(change));
    } catch (error) {
      throw editRefusal(`Cannot write ${show(change.file)}: ${messageOf(error)}.`, { cause: error });
    }
    this.#entries.push({ change, shownAs: show(change.file) });
  }

  /** Undoes all writes except the first `keptCount`. A file that something else has changed since is left alone. */
  rollBack(keptCount = 0): void {
    for (const { change, shownAs } of this.#entries.splice(keptCount).reverse()) {
      try {
        if (hasText(change.file, textAfter(change))) setText(change.file, change.before);
        else
          this.#rollbackFailures.push(
            `${shownAs} was changed by another program, so it was not restored and still contains the edit.`,
          );
      } catch (error) {
        this.#rollbackFailures.push(
          `${shownAs} could not be restored (${messageOf(error)}), and still contains the edit.`,
        );
      }
    }
  }

  #rollBackOnExit(): void {
    if (this.#entries.length === 0) return;
    this.rollBack();
    const state = this.#rollbackFailures.join(" ") || ALL_RESTORED;
    this.note(`The command was interrupted, so the edit was undone. ${state}`);
  }

  /** Rolls back, and returns the error to report, which ends with the state of the files. */
  #rollBackAfter(error: unknown): unknown {
    const hadWritten = this.#entries.length > 0;
    this.rollBack();
    if (this.#rollbackFailures.length > 0) return addRollbackFailures(error, this.#rollbackFailures);
    if (!hadWritten) return error;
    if (error instanceof FindRulesError) error.closing ??= ALL_RESTORED;
    else this.note(ALL_RESTORED);
    return error;
  }

  #close(): void {
    this.#isClosed = true;
    this.#entries = [];
    this.#stopWatchingProcess?.();
  }
}

/** A failed edit's message says that nothing has changed. This replaces that claim with the files that stay changed. */
function addRollbackFailures(error: unknown, failures: readonly string[]): FindRulesError {
  const ownError = error instanceof FindRulesError ? error : undefined;
  const cause = ownError?.details.ifRollbackFails ?? messageOf(error);
  const output = ownError?.output;
  return Object.assign(new FindRulesError([cause, ...failures].join(" "), { cause: error }), {
    output,
    closing: output && failures.join(" "),
  });
}
