// Writes a command's result to stdout, or to the file that `--output` names.
import fs from "node:fs";
import path from "node:path";
import {
  nodeErrorCodeOf,
  FindRulesError,
  isFile,
  messageOf,
  tryOrUndefined,
  writeAtomically,
} from "../core/util/index.js";

/** The part of `process.stdout` that the CLI uses. Any writable stream fits. */
export interface OutputStream {
  write(text: string, callback?: (error?: Error | null) => void): unknown;
  isTTY?: boolean;
  columns?: number;
}

/** Captures a stream's original `write`, because that method is replaced while the project's code runs. */
export function bindStream(stream: OutputStream): OutputStream {
  return {
    write: stream.write.bind(stream),
    isTTY: stream.isTTY,
    get columns(): number | undefined {
      return stream.columns;
    },
  };
}

/** Resolves once all of the text has been flushed, which can take a while on a slow pipe. */
export function writeToStream(stream: OutputStream, text: string): Promise<void> {
  return new Promise((resolve, reject) => {
    stream.write(text, (error) => {
      // `| head` closes the pipe early, which is not a failure.
      if (!error || nodeErrorCodeOf(error) === "EPIPE") resolve();
      else reject(new FindRulesError(`Cannot write the output: ${error.message}`, { cause: error }));
    });
  });
}

/**
 * Files with these names always count as inputs. They are read in too many places to report each read to `onRead`, and
 * no report would be given such a name.
 */
const PROJECT_FILE_NAMES = [
  /^(?:package(?:-lock)?\.json|npm-shrinkwrap\.json|pnpm-(?:lock|workspace)\.yaml|(?:yarn|bun)\.lock)$/u,
  /^(?:eslint-suppressions\.json|tsconfig.*\.json|\.\w+ignore|\.prettierrc.*|\.editorconfig)$/u,
  /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/u,
];

/** The device and inode, which identify a file regardless of links and of the letter case of its path. */
function identityOf(file: string): string | undefined {
  const stats = tryOrUndefined(() => fs.statSync(file, { bigint: true }));
  return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

/** The file that `--output` names. It may replace an earlier report, but no file that the command reads or edits. */
export class OutputFile {
  /** Pass this as the library's `onRead` option. It is unset if the file does not exist, and so cannot be an input. */
  readonly onRead: ((file: string) => void) | undefined;
  readonly #inputs = new Set<string>();

  constructor(private readonly file: string) {
    if (!isFile(file)) return;
    this.onRead = (input): void => {
      this.#inputs.add(input);
      this.#assertNotAnInput([input]);
    };
    const realPath = fs.realpathSync(file);
    if (PROJECT_FILE_NAMES.some((pattern) => pattern.test(path.basename(realPath)))) this.onRead(realPath);
  }

  #assertNotAnInput(inputs: readonly string[]): void {
    const identity = identityOf(this.file);
    if (identity !== undefined && inputs.some((input) => identityOf(input) === identity))
      throw new FindRulesError(`${this.file} is an input of this command. Choose another file for --output.`);
  }

  write(text: string, editedFiles: readonly string[]): void {
    const { file } = this;
    // Check the inputs again, because the caller of `onRead` may have caught its error as a fault of the config.
    this.#assertNotAnInput([...this.#inputs, ...editedFiles]);
    try {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      // A device or a pipe, such as /dev/stdout, cannot be replaced by a rename.
      if (fs.existsSync(file) && !isFile(file)) fs.writeFileSync(file, text);
      else writeAtomically(file, text);
    } catch (error) {
      throw new FindRulesError(`Cannot write ${file}: ${messageOf(error)}`, { cause: error });
    }
  }
}
