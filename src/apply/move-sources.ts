import fs from "node:fs";
import { successorFor, type Move } from "../audit/index.js";
import { readSuppressions, type ResolvedConfig } from "../config/index.js";
import { keepFormatted, type FileChange } from "../edit/index.js";
import type { ConfigSource, FileLinter, Message } from "../eslint/index.js";
import { lintContained } from "../lint/index.js";
import { cached, isOn, unique, withoutBom, type Context } from "../shared/index.js";
import {
  countProblems,
  DirectiveFinder,
  increases,
  ruleOfKey,
  SuccessorComparison,
  type Baseline,
  type Difference,
  type LintTarget,
  type Mention,
  type Successors,
} from "../trial/index.js";
import { renameDirectives, renameSuppressions } from "./move-comments.js";
import type { MoveFile, MoveProject } from "./move-project.js";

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

const MOST_FIX_PASSES = 10;

function successorsIn({ config, scope }: MoveFile, moves: readonly Move[]): Successors {
  return new Map(
    moves.flatMap((move) => {
      const successor = successorFor(move, config, scope);
      return successor ? [[move.from, successor] as const] : [];
    }),
  );
}

function newMessages(before: readonly Message[], after: Message[] | Error): Message[] {
  if (after instanceof Error) return [];
  const grown = increases(countProblems(before), countProblems(after));
  return after.filter((message) => [...countProblems([message]).keys()].some((key) => grown.has(key)));
}

/** The project's own fixers tidy what the edit added. Rules that report the file already would change other lines. */
function tidied(linter: FileLinter, file: string, before: readonly Message[], edited: string): string {
  const isNew = ({ ruleId, fix }: Message): boolean =>
    !!fix && !!ruleId && !before.some((old) => old.ruleId === ruleId);
  let text = edited;
  for (let pass = 0; pass < MOST_FIX_PASSES; pass++) {
    const messages = newMessages(before, lintContained(linter, file, text)).filter(isNew);
    if (messages.length === 0) break;
    text = linter.applyFixes(text, messages);
  }
  return text;
}

/** Reads the project's files for a rename. Nothing is written. */
export class SourceMover {
  readonly #finders = new Map<ResolvedConfig, DirectiveFinder>();
  readonly #linters = new Map<ResolvedConfig, FileLinter>();

  constructor(
    private readonly project: MoveProject,
    private readonly context: Context,
  ) {}

  #mentions({ file, config }: MoveFile, text: string, successors: Successors): Mention[] {
    const finder = cached(this.#finders, config, () => new DirectiveFinder(config.opened));
    return finder.find(file, text, (rule) => successors.has(rule));
  }

  /** The first place where each successor does not report what the old rule does. */
  compare(moves: readonly Move[]): Difference[] {
    const comparisons = new Map<ResolvedConfig, SuccessorComparison>();
    const found = new Map<string, Difference>();
    for (const target of this.project.files.filter(({ isLinted }) => isLinted)) {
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

  /** Blames the rules that are named on the problem's line, or else all that are named in the file. */
  #harmsOf(messages: readonly Message[], file: string, text: string, moves: readonly Move[]): Difference[] {
    const lines = withoutBom(text).split(/\r\n?|\n/u);
    const namedIn = (part: string): Move[] => {
      const words = new Set(part.split(/[^\w@/-]+/u));
      return moves.filter(({ successors }) => [...successors.values()].some(({ rule }) => words.has(rule.id)));
    };
    const harmsBy = (textOf: (message: Message) => string): Difference[] =>
      messages.flatMap((message) => {
        const evidence = `would make ${message.ruleId ?? "ESLint"} report ${this.context.show(file)}, where it is named`;
        return namedIn(textOf(message)).map(({ from }) => ({ rule: from, evidence }));
      });
    const onLines = harmsBy(({ line = 1 }) => lines[line - 1] ?? "");
    return onLines.length > 0 ? onLines : harmsBy(() => text);
  }

  /** Adds the renames in comments and suppressions to the changes of the config files. */
  async rename(moves: readonly Move[], configChanges: readonly FileChange[]): Promise<MovedSources> {
    const { project, context } = this;
    const changes = new Map(configChanges.map((change) => [change.file, change]));
    const configs = unique(project.files.map(({ config }) => config));
    const sources = configs.map(({ opened }) => opened.source);
    const baseline = new Map<string, Map<string, number>>();
    const targets: LintTarget[] = [];
    const harms: Difference[] = [];

    for (const target of project.ownsComments ? project.files : []) {
      const { file, config } = target;
      const successors = successorsIn(target, moves);
      // A config's own file may be a link.
      const edit = changes.get(file) ?? changes.get(fs.realpathSync(file));
      const before = edit?.before ?? fs.readFileSync(file, "utf8");
      const mayName =
        /eslint(?:-disable|-enable|\s)/u.test(before) && [...successors.keys()].some((id) => before.includes(id));
      if (!edit && !mayName) continue;

      const linter = (): FileLinter => cached(this.#linters, config, () => config.opened.createLinter());
      const reported = target.isLinted ? lintAsProject(linter, file, before) : undefined;
      const text = edit && reported ? tidied(linter(), file, reported, edit.after) : (edit?.after ?? before);
      const { renamed, standIn } = renameDirectives(text, this.#mentions(target, text, successors), successors, target);
      const isSource = !edit && !project.configs.some(({ origins }) => origins.files.has(file));
      if (renamed !== before)
        changes.set(edit?.file ?? file, { file: edit?.file ?? file, before, after: renamed, isSource });
      if (!reported) continue;

      if (renamed !== before)
        harms.push(
          ...this.#harmsOf(newMessages(reported, lintContained(linter(), file, standIn)), file, renamed, moves),
        );
      const counts = [...countProblems(reported)].map(([key, count]) => {
        const rule = ruleOfKey(key);
        return [key.replace(rule, () => successors.get(rule)?.rule.id ?? rule), count] as const;
      });
      baseline.set(file, new Map(counts));
      targets.push({ file, config: configs.indexOf(config), size: before.length });
    }

    const byFile = new Map(project.files.map((target) => [target.file, target]));
    const successorsOf = (file: string): Successors | undefined => {
      const target = byFile.get(file);
      return target && successorsIn(target, moves);
    };
    const suppressions = project.ownsComments ? readSuppressions(sources, context) : [];
    const all = [...changes.values(), ...suppressions.flatMap((each) => renameSuppressions(each, successorsOf))];
    return { changes: await keepFormatted(all, context), recheck: { sources, targets, baseline }, harms };
  }
}

/** `undefined` if ESLint fails already, as it does on a config with an unknown rule. */
function lintAsProject(linter: () => FileLinter, file: string, text: string): Message[] | undefined {
  try {
    const messages = lintContained(linter(), file, text);
    return messages instanceof Error ? undefined : messages;
  } catch {
    return undefined;
  }
}
