import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { open, resolve, type ResolvedConfig } from "../../../core/config/index.js";
import type { ConfigSource, Trees } from "../../../core/eslint/index.js";
import { SideLinter, type Linted, type RunnerOptions } from "../../../core/lint/index.js";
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

/** One file's problems under each side. A side that does not lint it has none. */
export interface LintedFile {
  /** From each side's root. */
  path: string;
  before: Linted;
  after: Linted;
  /** The rules that ran; left out, all did. */
  rules?: readonly string[];
}

export interface WholeLint {
  source: ConfigSource;
  file: string;
  /** The file whose text is linted under that name. */
  textFrom: string;
}

/** A second thread must load ESLint and the config anew. With less source than this, that does not pay. */
const BYTES_FOR_A_THREAD = 500_000;
const NOTHING: Linted = { reported: [], crashes: [] };

/** Lints one side's files with all of their rules, while the main thread lints the other's. */
export const lintWhole: Task<{ lints: WholeLint[]; options: CommonOptions }, Linted[]> = {
  name: "lintWhole",
  async run({ lints, options }) {
    const context = createContext(options);
    const linters = new Map<string, Promise<SideLinter>>();
    const results: Linted[] = [];
    for (const { source, file, textFrom } of lints) {
      const load = async (): Promise<SideLinter> =>
        new SideLinter(await resolve(await open(source, context), {}, context));
      results.push(
        (await cached(linters, source.file, load)).lint(file, fs.readFileSync(textFrom, "utf8"), undefined, false),
      );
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

/** A file's code blocks may have other rules than the file itself. */
function hasBlocks({ path: file, after }: ComparedFile): boolean {
  return !/\.[cm]?[jt]sx?$/u.test(file) && after?.live?.layers.some(({ hasProcessor }) => hasProcessor) === true;
}

/** Lints the project's files, as they are under `after`'s root, on both sides. It runs only the rules and files that differ. */
export async function lintSides(
  before: Side,
  after: Side,
  compared: readonly ComparedFile[],
  changedRules: readonly string[],
  options: RunnerOptions,
  context: Context,
): Promise<LintedFile[]> {
  const rulesOf = (file: ComparedFile): readonly string[] | undefined => {
    if (!file.hasSameSetup) return undefined;
    return hasBlocks(file) ? changedRules : file.rules;
  };
  const files = compared.filter((file) => rulesOf(file)?.length !== 0);
  const textFrom = (file: ComparedFile): string => path.join(after.root, file.path);
  const twice = files.filter((file) => !rulesOf(file) && file.before && file.after);
  const isWorthAThread =
    options.concurrency !== "off" &&
    options.concurrency !== 1 &&
    os.availableParallelism() > 1 &&
    sum(twice.map((file) => fs.statSync(textFrom(file)).size)) > BYTES_FOR_A_THREAD;
  const remote = new Map((isWorthAThread ? twice : []).map((file, at) => [file, at]));
  const lints = [...remote.keys()].flatMap((file) => {
    const source = file.before?.live?.opened.source;
    return source ? { source, file: path.join(before.root, file.path), textFrom: textFrom(file) } : [];
  });
  const inThread = (): Promise<Linted[]> =>
    inFreshThread((thread) =>
      thread.run(lintWhole, { lints, options: { cwd: context.cwd, timeout: context.timeout } }),
    );

  const linters = new Map<ResolvedConfig, SideLinter>();
  const lintFile = (file: ComparedFile): LintedFile => {
    const text = fs.readFileSync(textFrom(file), "utf8");
    const rules = rulesOf(file);
    const withoutTypes = rules !== undefined && !needsTypes(rules, [file.before, file.after]);
    const trees: Trees = new Map();
    const lintOn = (root: string, config: ResolvedConfig | undefined): Linted => {
      if (!config || (rules && !mayReport(rules, config, text))) return NOTHING;
      return cached(linters, config, () => new SideLinter(config)).lint(
        path.join(root, file.path),
        text,
        rules,
        withoutTypes,
        trees,
      );
    };
    const is = lintOn(after.root, file.after?.live);
    const tree = trees.get(textFrom(file));
    trees.clear();
    if (tree && rules && file.isParsedAlike) trees.set(path.join(before.root, file.path), tree);
    return {
      path: file.path,
      rules,
      after: is,
      before: remote.has(file) ? NOTHING : lintOn(before.root, file.before?.live),
    };
  };
  const here = async (): Promise<LintedFile[]> => {
    const results: LintedFile[] = [];
    for (const file of files) {
      // Between files, signals and the other thread are heard.
      await setImmediate();
      results.push(lintFile(file));
      options.onProgress?.({ step: "linting both sides", done: results.length, total: files.length });
    }
    return results;
  };
  const [fromThread, results] = await Promise.all([lints.length > 0 ? inThread() : [], here()]);
  const byPath = new Map([...remote].map(([file, at]) => [file.path, fromThread[at]]));
  return results.map((result) => ({ ...result, before: byPath.get(result.path) ?? result.before }));
}
