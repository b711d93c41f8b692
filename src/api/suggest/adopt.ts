import type { Traced } from "../../config/index.js";
import { assertCommitted, proposeAdditions, type FileChange, type Objection, type Proposal } from "../../edit/index.js";
import type { ConfigSource } from "../../eslint/index.js";
import { FindRulesError, once, sum, type Context } from "../../shared/index.js";
import {
  describeNewProblem,
  findNewProblems,
  increases,
  problemsWith,
  ruleOfKey,
  takeBaseline,
  toSubject,
  type Blame,
  type Experiment,
  type Runner,
  type RunnerOptions,
  type Skipped,
  type Subject,
} from "../../trial/index.js";
import { apply } from "../apply.js";
import type { SourceProject } from "../source-project.js";
import type { Starter } from "./starter.js";
import type { Choice } from "./verdicts.js";

export interface Stage {
  project: SourceProject;
  traced: readonly Traced[];
  runner: Runner;
  starter: Starter | undefined;
  options: RunnerOptions & { dryRun?: boolean; force?: boolean; fixType?: readonly string[] };
  skipped: Skipped[];
  context: Context;
}

const experimentOf = ({ study }: Choice): Experiment => study.experiment([]);
const isFixer = ({ suggestion }: Choice): boolean => suggestion.verdict === "fixable";

export function mayFix(
  {
    study: {
      candidate: { rule },
    },
  }: Choice,
  fixType: readonly string[] = [],
): boolean {
  return rule.fixable && (fixType.length === 0 || fixType.includes(rule.type ?? ""));
}

/** Adopts as many of the choices as can be proved to bring no new problem. */
export class Adopter {
  #comments = true;

  constructor(
    public choices: Choice[],
    private readonly stage: Stage,
  ) {}

  /** Returns whether there was such a rule to give up. */
  #giveUp(rule: string, reason: string, file: string | null = null): boolean {
    const kept = this.choices.filter(({ suggestion }) => suggestion.rule !== rule);
    if (kept.length === this.choices.length) return false;
    this.choices = kept;
    this.stage.skipped.push({ file, rule, reason });
    return true;
  }

  get #subjects(): Subject[] {
    return this.stage.project.files.filter(({ isChosen }) => isChosen).map(toSubject);
  }

  /** The source files as the fixes leave them. Rules whose fixes do harm are given up, until none does. */
  async #rehearse(): Promise<FileChange[]> {
    const { runner, options, context } = this.stage;
    while (this.choices.some(isFixer)) {
      const follows = (choice: Choice): boolean =>
        choice.suggestion.verdict === "free" && mayFix(choice, options.fixType);
      const cast = (test: (choice: Choice) => boolean): Experiment[] => this.choices.filter(test).map(experimentOf);
      const troupe = {
        fixers: cast(isFixer),
        followers: cast(follows),
        others: cast((choice) => !isFixer(choice) && !follows(choice)),
      };
      const changes: FileChange[] = [];
      const blames: (Blame & { file: string })[] = [];
      await runner.run({
        kind: "rehearse",
        step: "trying fixes",
        subjects: this.#subjects,
        input: () => troupe,
        onResult({ file }, rehearsal) {
          if (rehearsal instanceof Error) return;
          if (rehearsal.change) changes.push({ file, ...rehearsal.change });
          blames.push(...rehearsal.blames.map((blame) => ({ ...blame, file: context.show(file) })));
        },
      });
      if (blames.length === 0) return changes;
      const gone = new Set<string>();
      for (const { rule, offends, file } of blames) {
        // Of two new rules that fight, one can stay.
        if (gone.has(offends)) continue;
        const reason =
          offends === rule
            ? "its fixes leave violations"
            : `it is at odds with ${offends}: its fixes bring new problems of that rule`;
        if (this.#giveUp(rule, reason, file)) gone.add(rule);
      }
    }
    return [];
  }

  async #propose(): Promise<Proposal> {
    const { project, traced, context } = this.stage;
    const adoptions = traced.map((each, at) => ({
      ...each,
      within: project.limits[at],
      additions: this.choices
        .filter(({ config }) => config === each.config)
        .map(({ suggestion: { rule, description }, value, study }) => ({
          rule,
          value,
          scopes: study.candidate.scopes,
          comment: this.#comments ? description : null,
        })),
    }));
    const proposal = await proposeAdditions(adoptions, context);
    for (const { rule } of proposal.unplaced)
      this.#giveUp(rule, "the config has no place where it can be added safely; add it by hand");
    return proposal;
  }

  /** ESLint lints the config file too, so its new lines must pass. Returns `undefined` if it has to be written anew. */
  #polish(change: FileChange): FileChange | undefined {
    const { project, runner, context } = this.stage;
    const subject = project.files.find(({ file }) => file === change.file);
    if (!subject || change.before === null) return change;
    const bench = runner.benchOf(subject);
    const choices = subject.isChosen ? this.choices : [];
    // A free rule has nothing to fix but the new lines.
    const fixers = choices.filter(({ suggestion }) => suggestion.verdict !== "near").map(experimentOf);
    const after = bench.fix(change.file, change.after, fixers).text;
    const adopted = choices.map(experimentOf);
    const before = [...problemsWith(bench, change.file, change.before, adopted)].filter(
      ([key]) => !fixers.some(({ rule }) => rule === ruleOfKey(key)),
    );
    const offended = [...increases(new Map(before), problemsWith(bench, change.file, after, adopted)).keys()].map(
      ruleOfKey,
    );
    const file = context.show(change.file);
    if (offended.filter((rule) => this.#giveUp(rule, "the config's new lines would violate it", file)).length > 0)
      return undefined;
    if (offended.length === 0 || !this.#comments) return { ...change, after };
    this.#comments = false;
    return undefined;
  }

  /** A starter config is edited in its temporary folder, and written to the project. */
  #moved(source: ConfigSource): ConfigSource {
    const { starter } = this.stage;
    return starter ? { ...source, file: starter.target } : source;
  }

  async #confirmLint(
    subjects: readonly Subject[],
    baseline: Awaited<ReturnType<typeof takeBaseline>>,
  ): Promise<Objection | undefined> {
    const { project, runner, options, context } = this.stage;
    const sources = project.configs.map(({ opened }) => this.#moved(opened.source));
    const allowance = (rule: string): number =>
      sum(
        this.choices
          .filter(({ suggestion }) => suggestion.rule === rule && suggestion.verdict === "near")
          .map(({ suggestion }) => suggestion.violations),
      );
    const problems = (await findNewProblems(baseline, subjects, sources, runner.lanes, options, context)).filter(
      ({ rule, isError, count }) => isError || count > allowance(rule),
    );
    return problems[0] && { reason: describeNewProblem(problems[0]), rules: problems.map(({ rule }) => rule) };
  }

  async adopt(): Promise<FileChange[]> {
    const { project, runner, starter, options, context } = this.stage;
    const isConfig = ({ file }: Subject): boolean => project.configs.some(({ opened }) => opened.source.file === file);
    const subjects = project.files.filter((file) => file.isChosen || isConfig(file)).map(toSubject);
    const baseline = once(() => takeBaseline(subjects, runner, context));
    if (this.choices.length > 0 && (!options.dryRun || this.choices.some(isFixer))) await baseline();

    // Each pass that does not end this gives up a rule or the comments.
    for (;;) {
      const fixes = await this.#rehearse();
      const count = this.choices.length;
      const proposal = await this.#propose();
      const edits = this.choices.length < count ? [undefined] : proposal.changes.map((change) => this.#polish(change));
      if (!edits.every((edit) => edit !== undefined)) continue;

      const changes = [
        ...edits.map((edit) => (starter ? { ...edit, file: starter.target, before: null } : edit)),
        ...fixes.filter(({ file }) => !edits.some((edit) => edit.file === file)),
      ];
      if (options.dryRun || changes.length === 0) return changes;
      if (!options.force)
        assertCommitted(
          fixes.map(({ file }) => file),
          project.configs[0]?.opened.source.directory ?? context.cwd,
          context,
        );

      const intents = proposal.intents.map((intent) => ({ ...intent, source: this.#moved(intent.source) }));
      const objection = await apply({ changes, intents }, context, async () =>
        this.#confirmLint(subjects, await baseline()),
      );
      if (!objection) return changes;
      if (objection.rules.filter((rule) => this.#giveUp(rule, `with it, ${objection.reason}`)).length === 0) {
        throw new FindRulesError(
          `The edit was undone, since ${objection.reason}. Add the rules by hand; --dry-run shows them.`,
        );
      }
    }
  }
}
