import type { CommentOptions, FileLinter, Message, OpenedConfig, RuleSwap, SourceCodeCache } from "../eslint/index.js";
import { cached, trapExitAndStdout, toError, suppressRepeatedStderr } from "../util/index.js";

/** The parts of a `RuleSwap` that may differ from one lint to the next. */
type LintMode = Pick<RuleSwap, "withoutTypes" | "isComplete">;

interface LintOptions extends LintMode {
  /** The cache for the file's syntax tree. By default, the linter caches the trees of its first few files. */
  trees?: SourceCodeCache;
  comments?: CommentOptions;
}

/**
 * Lints texts with one config's parsers, processors and settings. The config's own rules run, unless `swap` replaces
 * them. A rule cannot end the process or print to stdout.
 */
export class ConfigLinter {
  /** One linter for each mode, because the mode is part of the configs that ESLint has resolved. */
  readonly #linters = new Map<string, FileLinter>();

  constructor(
    private readonly config: OpenedConfig,
    private readonly swap?: Omit<RuleSwap, keyof LintMode>,
  ) {}

  #linterFor({ withoutTypes = false, isComplete = false }: LintMode): FileLinter {
    return cached(this.#linters, `${withoutTypes} ${isComplete}`, () =>
      this.config.createLinter(this.swap && { ...this.swap, withoutTypes, isComplete }),
    );
  }

  /** Returns the messages, or the error that ESLint threw on the text. Throws only if ESLint rejects the config. */
  lint(file: string, text: string, options: LintOptions = {}): Message[] | Error {
    const linter = this.#linterFor(options);
    const release = trapExitAndStdout();
    const allowRepeats = suppressRepeatedStderr();
    const singleRun = process.env.TSESTREE_SINGLE_RUN;
    // In CI, typescript-eslint would otherwise read the file from disk, or lint it without its types.
    process.env.TSESTREE_SINGLE_RUN = "false";
    try {
      return linter.lint(file, text, options.trees, options.comments);
    } catch (error) {
      return toError(error);
    } finally {
      if (singleRun === undefined) delete process.env.TSESTREE_SINGLE_RUN;
      else process.env.TSESTREE_SINGLE_RUN = singleRun;
      allowRepeats();
      release();
    }
  }

  /** Drops the cached syntax trees, so that their TypeScript programs can be garbage-collected. */
  releaseTrees(): void {
    this.#linters.clear();
  }
}
