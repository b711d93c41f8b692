import { hasFilter, RULE_TYPES, validateFilters, type Filters, type RuleType } from "../../audit/index.js";
import { NoConfigError, open, trace } from "../../config/index.js";
import { toEdit, type Edit } from "../../edit/index.js";
import type { OpenedConfig } from "../../eslint/index.js";
import { hasLayoutPlugin, LAYOUT_ADVICE } from "../../knowledge/index.js";
import {
  compareText,
  createContext,
  FindRulesError,
  oneOf,
  unique,
  uniqueBy,
  type Context,
} from "../../shared/index.js";
import { learn, Runner, threadCount, toSubject, type Skipped } from "../../trial/index.js";
import { VERSION, type EditOptions, type Versioned } from "../options.js";
import { openLintConfigs, surveyProject, type SourceOptions, type SourceProject } from "../source-project.js";
import { Adopter, mayFix } from "./adopt.js";
import { createStarter, type Starter } from "./starter.js";
import { createStudies, pickAll, type Choice, type Suggestion } from "./verdicts.js";

export interface SuggestOptions extends SourceOptions, Filters, EditOptions {
  /** A rule with at most this many violations is near. Default: 0. */
  maxViolations?: number;
  /** Also give the other rules, each with its exact count. */
  counts?: boolean;
  /** Add the free rules as errors and the near ones as warnings. */
  write?: boolean;
  /** With `write`: also adopt the fixable rules, and apply their fixes. */
  fix?: boolean;
  fixType?: readonly RuleType[];
  /** Fix source files even if git could not bring them back. */
  force?: boolean;
}

export interface SuggestResult extends Versioned {
  /** How many files were linted. */
  files: number;
  suggestions: Suggestion[];
  skipped: Skipped[];
  /** With `write`: the rules that were added, or would be in a dry run, and the edits. */
  adopted?: string[];
  edits?: Edit[];
}

/** Says why the rules that many expect first are missing. */
function noteDeprecated({ configs, surroundingsOf }: SourceProject, filters: Filters, context: Context): void {
  if (filters.include?.length) return;
  const rules = configs.flatMap((config) => [...config.rules.values()]);
  const named = unique(rules.filter((rule) => filters.rule?.includes(rule.id) && rule.deprecated).map(({ id }) => id));
  if (named.length > 0) context.note(`Deprecated rules are tried only with -i deprecated: ${named.join(", ")}.`);
  const hasPrettier = configs.some((config) =>
    config.scopes.some((scope) => surroundingsOf(config).of(scope).hasPrettier),
  );
  if (!hasFilter(filters) && !hasPrettier && !hasLayoutPlugin(rules)) context.note(LAYOUT_ADVICE);
}

async function learnFrom(
  opened: readonly OpenedConfig[],
  starter: Starter | undefined,
  options: SuggestOptions,
  context: Context,
): Promise<SuggestResult> {
  const project = await surveyProject(opened, options, context);
  const { configs } = project;
  // A starter is known by the name that it will have.
  for (const config of starter ? configs : []) config.name = context.show(starter?.target ?? "");
  validateFilters(options, configs, context);
  noteDeprecated(project, options, context);
  const writes = options.write === true || options.dryRun === true;
  const subjects = project.files.filter(({ isChosen }) => isChosen).map(toSubject);
  const runner = new Runner({ configs }, threadCount(options.concurrency, subjects, configs, 1), options, context);
  try {
    const traced = writes || options.own ? await trace(configs, context) : [];
    const tolerance = { maxViolations: options.maxViolations ?? 0, counts: options.counts ?? false };
    const skipped: Skipped[] = [];
    const studies = createStudies(project, traced, options, tolerance, skipped);
    const { failures, linted } = await learn([...studies.keys()], subjects, runner, context);
    skipped.push(...[...failures].map(([{ file }, reason]) => ({ file: context.show(file), rule: null, reason })));
    const [firstFailure] = skipped.filter(({ rule }) => rule === null);
    if (firstFailure && linted === 0)
      throw new FindRulesError(`No file could be linted. ${firstFailure.file ?? ""}: ${firstFailure.reason}`);

    const choices = pickAll(studies, project, tolerance, options.fix ?? false, skipped, context);
    const isAdoptable = (choice: Choice): boolean =>
      choice.suggestion.verdict === "fixable"
        ? options.fix === true && mayFix(choice, options.fixType)
        : choice.suggestion.verdict !== "rest";
    const adopter = new Adopter(choices.filter(isAdoptable), {
      project,
      traced,
      runner,
      starter,
      options,
      skipped,
      context,
    });
    const changes = writes ? await adopter.adopt() : [];
    return {
      version: VERSION,
      files: subjects.length,
      suggestions: choices
        .filter((choice) => !isAdoptable(choice) || adopter.choices.includes(choice))
        .map(({ suggestion }) => suggestion),
      skipped: uniqueBy(skipped, (entry) => JSON.stringify(entry)).sort(
        (a, b) => compareText(a.rule ?? "", b.rule ?? "") || compareText(a.file ?? "", b.file ?? ""),
      ),
      ...(writes && {
        adopted: adopter.choices.map(({ suggestion }) => suggestion.rule),
        edits: changes.map((change) => toEdit(change, context)),
      }),
    };
  } finally {
    await runner.close();
  }
}

/** Learns from the code which rules it already obeys, and with which options. */
export async function suggest(options: SuggestOptions = {}): Promise<SuggestResult> {
  const context = createContext(options);
  if (options.fix && !options.write && !options.dryRun)
    throw new FindRulesError("--fix goes with --write or --dry-run.");
  for (const type of options.fixType ?? []) oneOf("fix type", type, RULE_TYPES);
  if (options.skipBlocks !== undefined)
    context.note("--skip-blocks leaves blocks out of the evidence and the fixes; ESLint itself will still lint them.");

  let opened: OpenedConfig[] | undefined;
  try {
    opened = await openLintConfigs(options, context);
  } catch (error) {
    if (!(error instanceof NoConfigError) || options.config?.length) throw error;
  }
  if (opened) return learnFrom(opened, undefined, options, context);

  context.note(
    `No ESLint config was found, so one is made from the code${options.write ? "" : "; --write saves it as eslint.config.js"}.`,
  );
  const starter = await createStarter(context);
  try {
    return await learnFrom([await open(starter.source, context)], starter, options, context);
  } finally {
    starter.dispose();
  }
}
