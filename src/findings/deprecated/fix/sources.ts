import fs from "node:fs";
import type { ResolvedConfig } from "../../../core/config/index.js";
import { keepFormatted, type FileChange } from "../../../core/edit/index.js";
import type { ConfigSource, Message } from "../../../core/eslint/index.js";
import {
  ConfigLinter,
  DirectiveFinder,
  findSuppressions,
  type Baseline,
  type LintTarget,
  type Mention,
  type RunnerOptions,
} from "../../../core/lint/index.js";
import type { Rename } from "../../../core/rules/index.js";
import { cached, isOn, unique, unlessThrown, type Context } from "../../../core/util/index.js";
import { renameDirectives, renameSuppressions } from "./comments.js";
import { SuccessorComparison, type Difference, type Successors } from "./compare-successors.js";
import { countUnderNewNames, harmsOf, mayNameInComments, newMessages, successorsIn } from "./file.js";
import type { MoveFile, MoveProject } from "./project.js";

/** The files to lint once the edit is on disk, and what they may report, under the new names. */
export interface Recheck {
  sources: ConfigSource[];
  targets: LintTarget[];
  baseline: Baseline;
}

export interface MovedSources {
  changes: FileChange[];
  recheck: Recheck;
  /** The renames that would bring a problem to an edited file, such as a line that grows too long. */
  harms: Difference[];
}

/** One file after a rename. `counts` are its problems before; it has none if the project does not lint it. */
interface RenamedFile {
  change: FileChange;
  counts?: Map<string, number>;
  harms: Difference[];
}

/** Reads the project's files for a rename. Nothing is written. */
export class SourceMover {
  readonly #finders = new Map<ResolvedConfig, DirectiveFinder>();
  readonly #linters = new Map<ResolvedConfig, ConfigLinter>();

  constructor(
    private readonly project: MoveProject,
    private readonly context: Context,
  ) {}

  #mentions({ file, config }: MoveFile, text: string, successors: Successors): Mention[] {
    const finder = cached(this.#finders, config, () => new DirectiveFinder(config.opened));
    return finder.find(file, text, (rule) => successors.has(rule));
  }

  /** The first place where each successor does not report what the old rule does. */
  compare(moves: readonly Rename[], onProgress: RunnerOptions["onProgress"]): Difference[] {
    const comparisons = new Map<ResolvedConfig, SuccessorComparison>();
    const found = new Map<string, Difference>();
    const targets = this.project.files.filter(({ isLinted }) => isLinted);
    for (const [done, target] of targets.entries()) {
      onProgress?.({ step: "comparing the renamed rules", done, total: targets.length });
      const { file, config, scope } = target;
      const open = moves.filter(({ from }) => !found.has(from));
      const successors = successorsIn(target, open);
      if (successors.size === 0) continue;
      const text = fs.readFileSync(file, "utf8");
      const mentions = this.#mentions(target, text, successors);
      const isRun = [...successors.keys()].some((id) => isOn(config.valueIn(scope, id)));
      if (!isRun && !scope.hasProcessor && mentions.length === 0) continue;
      const comparison = cached(comparisons, config, () => {
        const all = moves.flatMap(({ from, successors: byConfig }) => {
          const successor = byConfig.get(config);
          return successor ? [[from, successor] as const] : [];
        });
        return new SuccessorComparison(config, new Map(all), this.context.show);
      });
      for (const difference of comparison.differences(file, text, successors, mentions))
        cached(found, difference.rule, () => difference);
    }
    return [...found.values()];
  }

  /** `undefined` if ESLint fails, as it does on a config with an unknown rule. */
  #lint({ file, config }: MoveFile, text: string): Message[] | undefined {
    const linter = cached(this.#linters, config, () => new ConfigLinter(config.opened));
    const result = unlessThrown(() => linter.lint(file, text));
    return result instanceof Error ? undefined : result;
  }

  /** `edit` is the change of its settings, if the file is a config. `undefined` if the rename does not concern it. */
  #renameIn(target: MoveFile, moves: readonly Rename[], edit: FileChange | undefined): RenamedFile | undefined {
    const { file, isLinted } = target;
    const successors = successorsIn(target, moves);
    const before = edit?.before ?? fs.readFileSync(file, "utf8");
    if (!edit && !mayNameInComments(before, successors)) return undefined;

    const reported = isLinted ? this.#lint(target, before) : undefined;
    const text = edit?.after ?? before;
    const { renamed, standIn } = renameDirectives(text, this.#mentions(target, text, successors), successors, target);
    const isSource = !edit && !this.project.configs.some(({ origins }) => origins.files.has(file));
    const change = { file: edit?.file ?? file, before, after: renamed, isSource };
    if (!reported) return { change, harms: [] };

    const added = renamed === before ? [] : newMessages(reported, this.#lint(target, standIn) ?? []);
    const harms = harmsOf(added, this.context.show(file), renamed, moves);
    return { change, harms, counts: countUnderNewNames(reported, successors) };
  }

  #renameSuppressions(configs: readonly ResolvedConfig[], moves: readonly Rename[]): FileChange[] {
    const byFile = new Map(this.project.files.map((target) => [target.file, target]));
    const successorsOf = (file: string): Successors | undefined => {
      const target = byFile.get(file);
      return target && successorsIn(target, moves);
    };
    const opened = configs.map((config) => config.opened);
    return findSuppressions(opened, "every script", this.context).flatMap((each) =>
      renameSuppressions(each, successorsOf),
    );
  }

  /** Adds the renames in comments and suppressions to the changes of the config files. */
  async rename(moves: readonly Rename[], configChanges: readonly FileChange[]): Promise<MovedSources> {
    const { files, ownsComments } = this.project;
    const configs = unique(files.map(({ config }) => config));
    const changes = new Map(configChanges.map((change) => [change.file, change]));
    const baseline = new Map<string, Map<string, number>>();
    const targets: LintTarget[] = [];
    const harms: Difference[] = [];
    for (const target of ownsComments ? files : []) {
      const { file, config } = target;
      // A config's own file may be a link.
      const renamed = this.#renameIn(target, moves, changes.get(file) ?? changes.get(fs.realpathSync(file)));
      if (!renamed) continue;
      const { change, counts } = renamed;
      if (change.after !== change.before) changes.set(change.file, change);
      harms.push(...renamed.harms);
      if (!counts) continue;
      baseline.set(file, counts);
      targets.push({ file, config: configs.indexOf(config), size: change.after.length });
    }
    const all = [...changes.values(), ...(ownsComments ? this.#renameSuppressions(configs, moves) : [])];
    const recheck = { sources: configs.map(({ opened }) => opened.source), targets, baseline };
    return { changes: await keepFormatted(all, this.context), recheck, harms };
  }
}
