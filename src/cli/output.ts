import fs from "node:fs";
import path from "node:path";
import { codeOf, FindRulesError, kindOf, messageOf, writeAtomically } from "../shared/index.js";

/** The part of `process.stdout` that the CLI uses. Any writable stream fits. */
export interface OutputStream {
  write(text: string, callback?: (error?: Error | null) => void): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** Keeps a way to the real stream, whose `write` is replaced while the project's code runs. */
export function bindStream(stream: OutputStream): OutputStream {
  return {
    write: stream.write.bind(stream),
    isTTY: stream.isTTY,
    get columns(): number | undefined {
      return stream.columns;
    },
  };
}

/** Resolves once the stream has taken all of the text. A slow pipe takes its time. */
export function writeToStream(stream: OutputStream, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(text, (error) => {
      // `| head` closes the pipe early, which is not a failure.
      if (!error || codeOf(error) === "EPIPE") resolve();
      else reject(new FindRulesError(`Cannot write the output: ${error.message}`, { cause: error }));
    });
  });
}

export function writeToFile(file: string, text: string): void {
  try {
    fs.mkdirSync(path.dirname(file), { recursive: true });
    // A device or a pipe cannot be replaced.
    if (fs.existsSync(file) && kindOf(file) !== "file") fs.writeFileSync(file, text);
    else writeAtomically(file, text);
  } catch (error) {
    throw new FindRulesError(`Cannot write ${file}: ${messageOf(error)}`, { cause: error });
  }
}
