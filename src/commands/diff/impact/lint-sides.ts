// For `--impact`: lints the project's real files under both sides. Only the files and rules that differ are run.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { open, resolve, type ResolvedConfig } from "../../../core/config/index.js";
import type { ConfigSource, SourceCodeCache } from "../../../core/eslint/index.js";
import { SideLinter, type SideLintResult, type RunnerOptions } from "../../../core/lint/index.js";
import {
  cached,
  createContext,
  inFreshThread,
  isOn,
  sum,
  type CommonOptions,
  type Context,
  type Task,
} from "../../../core/util/index.js";
import type { Side, SideConfig } from "../compare/side.js";
import type { ComparedFile } from "../compare/sides.js";

/** One file's problems under each side. A side that does not lint the file has none. */
export interface FileProblems {
  /** Relative to each side's root. */
  path: string;
  before: SideLintResult;
  after: SideLintResult;
  /** The rules that ran. If this is missing, all rules ran. */
  rules?: readonly string[];
}

export interface LintRequest {
  source: ConfigSource;
  /** The path under which ESLint lints the text. */
  file: string;
  /** The path from which the text is read. */
  textFrom: string;
}

/** A second thread must load ESLint and the config again, which does not pay off for less source code than this. */
const MIN_BYTES_FOR_THREAD = 500_000;
const NO_PROBLEMS: SideLintResult = { reported: [], crashes: [] };

/** Lints files with all rules of the old side in a worker, while the main thread lints them with the new side. */
export const lintWhole: Task<{ requests: LintRequest[]; options: CommonOptions }, SideLintResult[]> = {
  name: "lintWhole",
  async run({ requests, options }) {
    const context = createContext(options);
    const linters = new Map<string, Promise<SideLinter>>();
    const results: SideLintResult[] = [];
    for (const { source, file, textFrom } of requests) {
      const load = async (): Promise<SideLinter> =>
        new SideLinter(await resolve(await open(source, context), {}, context));
      const linter = await cached(linters, source.file, load);
      results.push(linter.lint(file, fs.readFileSync(textFrom, "utf8"), undefined, false));
    }
    return results;
  },
};

function needsTypes(rules: readonly string[], configs: readonly (SideConfig | undefined)[]): boolean {
  return configs.some((config) => rules.some((id) => config?.live?.rules.get(id)?.needsTypes));
}

/** A rule that no layer turns on can still be turned on by a comment in the file. */
function mayReport(rules: readonly string[], config: ResolvedConfig, text: string): boolean {
  return rules.some((id) => config.settingsOf(id).some(({ value }) => isOn(value))) || /\/\*\s*eslint\s/u.test(text);
}

/** The code blocks that a processor extracts from a file may have other rules than the file itself. */
function mayHaveCodeBlocks({ path: file, after }: ComparedFile): boolean {
  return !/\.[cm]?[jt]sx?$/u.test(file) && after?.live?.layers.some(({ hasProcessor }) => hasProcessor) === true;
}

/** Both sides lint the same text, which is read from the root of `after`. */
export async function lintSides(
  before: Side,
  after: Side,
  comparedFiles: readonly ComparedFile[],
  changedRules: readonly string[],
  options: RunnerOptions,
  context: Context,
): Promise<FileProblems[]> {
  // `undefined` means all rules, since a change of the setup can affect any of them.
  const rulesToRun = (file: ComparedFile): readonly string[] | undefined => {
    if (!file.hasSameSetup) return undefined;
    return mayHaveCodeBlocks(file) ? changedRules : file.rules;
  };
  const files = comparedFiles.filter((file) => rulesToRun(file)?.length !== 0);
  const textFrom = (file: ComparedFile): string => path.join(after.root, file.path);

  // A file that needs all rules on both sides takes longest, so a worker may take over its old side.
  const slowFiles = files.filter((file) => !rulesToRun(file) && file.before && file.after);
  const canUseThread = options.concurrency !== "off" && options.concurrency !== 1 && os.availableParallelism() > 1;
  const usesThread =
    canUseThread && sum(slowFiles.map((file) => fs.statSync(textFrom(file)).size)) > MIN_BYTES_FOR_THREAD;
  const workerFiles = new Set(usesThread ? slowFiles : []);
  const requests = [...workerFiles].flatMap((file) => {
    const source = file.before?.live?.opened.source;
    return source ? { source, file: path.join(before.root, file.path), textFrom: textFrom(file) } : [];
  });
  const lintInWorker = (): Promise<SideLintResult[]> =>
    inFreshThread((thread) =>
      thread.run(lintWhole, { requests, options: { cwd: context.cwd, timeout: context.timeout } }),
    );

  const linters = new Map<ResolvedConfig, SideLinter>();
  const lintFile = (file: ComparedFile): FileProblems => {
    const text = fs.readFileSync(textFrom(file), "utf8");
    const rules = rulesToRun(file);
    const withoutTypes = rules !== undefined && !needsTypes(rules, [file.before, file.after]);
    const trees: SourceCodeCache = new Map();
    const lintSide = (root: string, config: ResolvedConfig | undefined): SideLintResult => {
      if (!config || (rules && !mayReport(rules, config, text))) return NO_PROBLEMS;
      const linter = cached(linters, config, () => new SideLinter(config));
      return linter.lint(path.join(root, file.path), text, rules, withoutTypes, trees);
    };
    const newProblems = lintSide(after.root, file.after?.live);
    // Trees are cached by path. To reuse the new side's tree, store it under the path that the old side lints.
    const tree = trees.get(textFrom(file));
    trees.clear();
    if (tree && rules && file.canShareSyntaxTree) trees.set(path.join(before.root, file.path), tree);
    const oldProblems = workerFiles.has(file) ? NO_PROBLEMS : lintSide(before.root, file.before?.live);
    return { path: file.path, rules, after: newProblems, before: oldProblems };
  };
  const lintInMainThread = async (): Promise<FileProblems[]> => {
    const results: FileProblems[] = [];
    for (const file of files) {
      // Yield to the event loop, so that signals and the worker's messages are handled.
      await setImmediate();
      results.push(lintFile(file));
      options.onProgress?.({ step: "linting both sides", done: results.length, total: files.length });
    }
    return results;
  };

  const [workerResults, results] = await Promise.all([requests.length > 0 ? lintInWorker() : [], lintInMainThread()]);
  const workerResultsByPath = new Map([...workerFiles].map((file, index) => [file.path, workerResults[index]]));
  return results.map((result) => ({ ...result, before: workerResultsByPath.get(result.path) ?? result.before }));
}
