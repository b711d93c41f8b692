import fs from "node:fs";
import { FindRulesError, isFile, messageOf, writeAtomically, type Context } from "../shared/index.js";
import type { FileChange } from "./draft.js";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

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

function write(file: string, text: string | null): void {
  if (text === null) fs.rmSync(file, { force: true });
  else writeAtomically(file, text);
}

/**
 * Writes the changes and keeps them only if `verify` returns nothing.
 * On an objection, an error or a signal, each file gets its old content back.
 */
export async function commit<Objection>(
  changes: readonly FileChange[],
  verify: () => Promise<Objection | undefined>,
  context: Context,
): Promise<Objection | undefined> {
  const written: FileChange[] = [];
  const restore = (): void => {
    for (const { file, before, after } of written.splice(0)) {
      try {
        if (holds(file, after)) write(file, before);
        else context.note(`${context.show(file)} was changed by something else meanwhile, and is left as it is now.`);
      } catch (error) {
        context.note(`${context.show(file)} could not be restored, and keeps the edit: ${messageOf(error)}`);
      }
    }
  };
  const onSignal = (signal: NodeJS.Signals): void => {
    restore();
    stopListening();
    process.kill(process.pid, signal);
  };
  const stopListening = (): void => SIGNALS.forEach((signal) => process.off(signal, onSignal));

  for (const change of changes) assertWritable(change, context);
  SIGNALS.forEach((signal) => process.on(signal, onSignal));
  try {
    for (const change of changes) {
      try {
        write(change.file, change.after);
      } catch (error) {
        throw new FindRulesError(
          `Cannot write ${context.show(change.file)}: ${messageOf(error)}. Nothing was changed.`,
          { cause: error },
        );
      }
      written.push(change);
    }
    const objection = await verify();
    if (objection === undefined) written.length = 0;
    return objection;
  } finally {
    restore();
    stopListening();
  }
}
