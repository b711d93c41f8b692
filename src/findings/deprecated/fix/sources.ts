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
  type RuleMention,
  type RunnerOptions,
} from "../../../core/lint/index.js";
import { successorFor, type Rename, type Successor } from "../../../core/rules/index.js";
import { cached, isOn, unique, tryOrUndefined, type Context } from "../../../core/util/index.js";
import { mayNameInComments, renameDirectives, renameSuppressions } from "./comments.js";
import { SuccessorComparison, type LintDifference, type Successors } from "./compare-successors.js";
import { countUnderNewNames, blameRenames, findNewMessages } from "./new-problems.js";
import type { AffectedFile, AffectedProject } from "./project.js";

/** The files to lint after the edit is written. `baseline` has the problems that they may report, by the new names. */
export interface Recheck {
  sources: ConfigSource[];
  targets: LintTarget[];
  baseline: Baseline;
}

interface RenamedSources {
  changes: FileChange[];
  recheck: Recheck;
  /** The renames that would cause a new problem in an edited file, such as a line that grows too long. */
  regressions: LintDifference[];
}

interface RenamedFile {
  change: FileChange;
  /** The file's problems before the rename. Left out if the project does not lint the file, or if ESLint fails. */
  counts?: Map<string, number>;
  regressions: LintDifference[];
}

/** Returns the successors of the rules that are renamed for a file. */
function successorsIn({ config, scope }: AffectedFile, renames: readonly Rename[]): Successors {
  const successors = new Map<string, Successor>();
  for (const rename of renames) {
    const successor = successorFor(rename, config, scope);
    if (successor) successors.set(rename.from, successor);
  }
  return successors;
}

/** Tests renames on the project's files, and works out the edits of comments and suppressions. It writes nothing. */
export class SourceRenamer {
  readonly #finders = new Map<ResolvedConfig, DirectiveFinder>();
  readonly #linters = new Map<ResolvedConfig, ConfigLinter>();

  constructor(
    private readonly project: AffectedProject,
    private readonly context: Context,
  ) {}

  #findMentions({ file, config }: AffectedFile, text: string, successors: Successors): RuleMention[] {
    const finder = cached(this.#finders, config, () => new DirectiveFinder(config.opened));
    return finder.find(file, text, (rule) => successors.has(rule));
  }

  /** Returns the first difference for each rule whose successor does not report the same problems. */
  findDifferences(renames: readonly Rename[], onProgress: RunnerOptions["onProgress"]): LintDifference[] {
    const comparisons = new Map<ResolvedConfig, SuccessorComparison>();
    const firstDifferences = new Map<string, LintDifference>();
    const targets = this.project.files.filter(({ isLinted }) => isLinted);
    for (const [done, target] of targets.entries()) {
      onProgress?.({ step: "comparing the renamed rules", done, total: targets.length });
      const { file, config, scope } = target;
      const undecided = renames.filter(({ from }) => !firstDifferences.has(from));
      const successors = successorsIn(target, undecided);
      if (successors.size === 0) continue;
      const text = fs.readFileSync(file, "utf8");
      const mentions = this.#findMentions(target, text, successors);
      const isAnyRuleOn = [...successors.keys()].some((id) => isOn(config.valueIn(scope, id)));
      // A rule that is off for the file can still be on for its code blocks, or be turned on by a comment.
      if (!isAnyRuleOn && !scope.hasProcessor && mentions.length === 0) continue;
      const comparison = cached(comparisons, config, () => {
        const allSuccessors = new Map<string, Successor>();
        for (const rename of renames) {
          const successor = rename.successors.get(config);
          if (successor) allSuccessors.set(rename.from, successor);
        }
        return new SuccessorComparison(config, allSuccessors, this.context.show);
      });
      for (const difference of comparison.findDifferences(file, text, successors, mentions))
        cached(firstDifferences, difference.rule, () => difference);
    }
    return [...firstDifferences.values()];
  }

  /** Returns `undefined` if ESLint fails, as it does on a config with an unknown rule. */
  #lint({ file, config }: AffectedFile, text: string): Message[] | undefined {
    const linter = cached(this.#linters, config, () => new ConfigLinter(config.opened));
    const result = tryOrUndefined(() => linter.lint(file, text));
    return result instanceof Error ? undefined : result;
  }

  /**
   * Renames the rules in a file's comments, or returns `undefined` if the renames cannot affect the file. For a config
   * file, `edit` is the change of its settings, and the comments are renamed on top of that change.
   */
  #renameIn(target: AffectedFile, renames: readonly Rename[], edit: FileChange | undefined): RenamedFile | undefined {
    const { file, isLinted } = target;
    const successors = successorsIn(target, renames);
    const before = edit?.before ?? fs.readFileSync(file, "utf8");
    if (!edit && !mayNameInComments(before, successors)) return undefined;

    const messagesBefore = isLinted ? this.#lint(target, before) : undefined;
    const text = edit?.after ?? before;
    const { renamed, padded } = renameDirectives(
      text,
      this.#findMentions(target, text, successors),
      successors,
      target,
    );
    const isSource = !edit && !this.project.configs.some(({ origins }) => origins.files.has(file));
    const change = { file: edit?.file ?? file, before, after: renamed, isSource };
    if (!messagesBefore) return { change, regressions: [] };

    const added = renamed === before ? [] : findNewMessages(messagesBefore, this.#lint(target, padded) ?? []);
    const regressions = blameRenames(added, this.context.show(file), renamed, renames);
    return { change, regressions, counts: countUnderNewNames(messagesBefore, successors) };
  }

  #renameSuppressions(configs: readonly ResolvedConfig[], renames: readonly Rename[]): FileChange[] {
    const byFile = new Map(this.project.files.map((target) => [target.file, target]));
    const successorsOf = (file: string): Successors | undefined => {
      const target = byFile.get(file);
      return target && successorsIn(target, renames);
    };
    const opened = configs.map((config) => config.opened);
    return findSuppressions(opened, "every script", this.context).flatMap((suppressions) =>
      renameSuppressions(suppressions, successorsOf),
    );
  }

  /** Adds the renames in comments and suppressions to the changes of the config files. */
  async rename(renames: readonly Rename[], configChanges: readonly FileChange[]): Promise<RenamedSources> {
    const { files, ownsComments } = this.project;
    const configs = unique(files.map(({ config }) => config));
    const changes = new Map(configChanges.map((change) => [change.file, change]));
    const baseline = new Map<string, Map<string, number>>();
    const targets: LintTarget[] = [];
    const regressions: LintDifference[] = [];
    for (const target of ownsComments ? files : []) {
      const { file, config } = target;
      // If a config file is a symbolic link, its change is listed under the real path.
      const renamed = this.#renameIn(target, renames, changes.get(file) ?? changes.get(fs.realpathSync(file)));
      if (!renamed) continue;
      const { change, counts } = renamed;
      if (change.after !== change.before) changes.set(change.file, change);
      regressions.push(...renamed.regressions);
      if (!counts) continue;
      baseline.set(file, counts);
      targets.push({ file, config: configs.indexOf(config), size: change.after.length });
    }
    const allChanges = [...changes.values(), ...(ownsComments ? this.#renameSuppressions(configs, renames) : [])];
    const recheck = { sources: configs.map(({ opened }) => opened.source), targets, baseline };
    return { changes: await keepFormatted(allChanges, this.context), recheck, regressions };
  }
}
