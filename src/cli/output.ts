import fs from "node:fs";
import path from "node:path";
import { codeOf, FindRulesError, isFile, messageOf, unlessThrown, writeAtomically } from "../core/util/index.js";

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

/** These are read in too many places to report each, and no output has such a name. */
const PROJECT_FILES = [
  /^(?:package(?:-lock)?\.json|npm-shrinkwrap\.json|pnpm-(?:lock|workspace)\.yaml|(?:yarn|bun)\.lock)$/u,
  /^(?:eslint-suppressions\.json|tsconfig.*\.json|\.\w+ignore|\.prettierrc.*|\.editorconfig)$/u,
  /\.(?:[cm]?[jt]sx?|vue|svelte|astro)$/u,
];

/** Tells one file from another, whatever links or letter case its path has. */
function identityOf(file: string): string | undefined {
  const stats = unlessThrown(() => fs.statSync(file, { bigint: true }));
  return stats?.isFile() ? `${stats.dev} ${stats.ino}` : undefined;
}

/** The file that `--output` names. It may replace an earlier output, but no input of the command. */
export class OutputFile {
  /** For the library's option of this name. A file that does not exist yet cannot be read. */
  readonly onRead: ((file: string) => void) | undefined;
  readonly #inputs = new Set<string>();

  constructor(private readonly file: string) {
    if (!isFile(file)) return;
    this.onRead = (input): void => {
      this.#inputs.add(input);
      this.#assertIsNoneOf([input]);
    };
    const realPath = fs.realpathSync(file);
    if (PROJECT_FILES.some((pattern) => pattern.test(path.basename(realPath)))) this.onRead(realPath);
  }

  #assertIsNoneOf(inputs: readonly string[]): void {
    const identity = identityOf(this.file);
    if (identity !== undefined && inputs.some((input) => identityOf(input) === identity))
      throw new FindRulesError(`${this.file} is an input of this command. Choose another file for --output.`);
  }

  write(text: string, editedFiles: readonly string[]): void {
    const { file } = this;
    // A caller of `onRead` may have taken its error for a fault of the config, and gone on.
    this.#assertIsNoneOf([...this.#inputs, ...editedFiles]);
    try {
      fs.mkdirSync(path.dirname(file), { recursive: true });
      // A device or a pipe cannot be replaced.
      if (fs.existsSync(file) && !isFile(file)) fs.writeFileSync(file, text);
      else writeAtomically(file, text);
    } catch (error) {
      throw new FindRulesError(`Cannot write ${file}: ${messageOf(error)}`, { cause: error });
    }
  }
}
