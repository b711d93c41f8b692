import {
  apply,
  keepFormatted,
  undoneAddition,
  type FileChange,
  type VerificationFailure,
  type Proposal,
} from "../../../core/edit/index.js";
import type { ConfigSource } from "../../../core/eslint/index.js";
import {
  describeNewProblem,
  findNewProblems,
  takeBaseline,
  toLintTarget,
  type LintTarget,
} from "../../../core/lint/index.js";
import { UNCERTAINTY_MESSAGES } from "../../../core/rules/index.js";
import { once, sum, type Threads } from "../../../core/util/index.js";
import type { Skipped } from "../candidates.js";
import type { PresetChoice } from "../presets/judge.js";
import type { Choice } from "../suggestion.js";
import { Choices } from "./choices.js";
import { lintEditedConfig, proposeRules } from "./config-additions.js";
import type { AdoptSetup } from "./setup.js";
import { fixSources } from "./source-fixes.js";

export interface Adopted {
  adopted: readonly Choice[];
  presets: readonly PresetChoice[];
  givenUp: Skipped[];
  changes: FileChange[];
}

const NO_PLACE = "the config has no place where it can be added safely; add it by hand";

class Adopter {
  #withComments = true;
  readonly #targets: LintTarget[];
  readonly #baseline = once(() => takeBaseline(this.#targets, this.setup.runner, this.setup.context));

  constructor(
    private readonly choices: Choices,
    private readonly setup: AdoptSetup,
  ) {
    const { files, configs } = setup.project;
    const configFiles = new Set(configs.map(({ opened }) => opened.source.file));
    this.#targets = files.filter(({ file, isChosen }) => isChosen || configFiles.has(file)).map(toLintTarget);
  }

  async run(): Promise<FileChange[]> {
    const { choices, setup } = this;
    const { options } = setup;
    const willLint = !options.dryRun || choices.withVerdict("fixable").length > 0;
    if (!choices.isEmpty && willLint) await this.#baseline();

    // Each round that does not end this gives up a rule, a preset or the comments.
    for (;;) {
      const fixes = await fixSources(choices, setup);
      const configEdit = await this.#editConfigs();
      if (!configEdit) continue;

      const { changes, intents } = this.#combine(configEdit, fixes);
      const proposal = { changes: await keepFormatted(changes, setup.context), intents };
      if (options.dryRun || proposal.changes.length === 0) return proposal.changes;

      await setup.runner.releaseMemory();
      const objection = await apply(proposal, setup.context, (thread) => this.#confirmLint(thread));
      if (!objection) return proposal.changes;
      if (!this.#yieldTo(objection)) throw undoneAddition(objection);
    }
  }

  /** Gives up what ESLint objects to. Where no new rule is at fault, a preset may be. Returns whether there was any. */
  #yieldTo({ rules, reason }: VerificationFailure): boolean {
    const { choices } = this;
    const hasTurnedOff = choices.turnOff(rules);
    if (choices.giveUp(rules, `with it, ${reason}`) || hasTurnedOff) return true;
    return choices.giveUpPreset(choices.presets.at(-1), `with it, ${reason}`);
  }

  /** `undefined` if a rule or the comments had to be given up, so that the edit must be made anew. */
  async #editConfigs(): Promise<Proposal | undefined> {
    const proposal = await proposeRules(this.choices, this.#withComments, this.setup);
    const unplaced = proposal.unplaced.map(({ rule }) => rule);
    const givenUp = [...proposal.doubts].filter(([rule, uncertainty]) =>
      this.choices.giveUp([rule], `${UNCERTAINTY_MESSAGES[uncertainty]}; add it by hand`),
    );
    if (givenUp.length > 0) return undefined;
    if (this.choices.giveUp(unplaced, NO_PLACE)) return undefined;
    const homeless = this.choices.presets.find(
      ({ preset, off }) =>
        proposal.unplacedPresets.some(({ reference }) => reference === preset.reference) ||
        unplaced.some((rule) => off.has(rule)),
    );
    if (this.choices.giveUpPreset(homeless, NO_PLACE)) return undefined;
    const changes = proposal.changes.map((change) => this.#passingLint(change));
    if (!changes.every((change) => change !== undefined)) return undefined;
    return { changes, intents: proposal.intents };
  }

  #passingLint(proposed: FileChange): FileChange | undefined {
    const { change, violated } = lintEditedConfig(proposed, this.choices, this.setup);
    if (violated.length === 0) return change;
    const file = this.setup.context.show(change.file);
    if (this.choices.giveUp(violated, "the config's new lines would violate it", file)) return undefined;
    // One of the project's own rules objects, and may be objecting to the comments.
    if (!this.#withComments) return change;
    this.#withComments = false;
    return undefined;
  }

  /** A starter config is edited in its temporary folder, and written to the project. */
  #asWritten(source: ConfigSource): ConfigSource {
    return { ...source, file: this.setup.starter?.target ?? source.file };
  }

  #combine({ changes, intents }: Proposal, fixes: readonly FileChange[]): Proposal {
    const { starter } = this.setup;
    const sourceChanges = fixes.filter(({ file }) => !changes.some((change) => change.file === file));
    const configChanges = starter
      ? changes.map((change) => ({ ...change, file: starter.target, before: null }))
      : changes;
    return {
      changes: [...configChanges, ...sourceChanges],
      intents: intents.map((intent) => ({ ...intent, source: this.#asWritten(intent.source) })),
    };
  }

  /** The only new problems that ESLint may report are the warnings that were counted for the near rules. */
  async #confirmLint(thread: Threads): Promise<VerificationFailure | undefined> {
    const { project, runner, options, context } = this.setup;
    const sources = project.configs.map(({ opened }) => this.#asWritten(opened.source));
    const near = this.choices.withVerdict("near").map(({ suggestion }) => suggestion);
    const expected = (rule: string): number =>
      sum(near.filter((each) => each.rule === rule).map(({ violations }) => violations));
    const found = await findNewProblems(
      await this.#baseline(),
      this.#targets,
      sources,
      runner.threads,
      options,
      context,
      thread,
    );
    const problems = found.filter(({ rule, isError, count }) => isError || count > expected(rule));
    const [first] = problems;
    return first && { reason: describeNewProblem(first), rules: problems.map(({ rule }) => rule) };
  }
}

/** Adopts as many of the rules and presets as can be proved to bring no new problem. */
export async function adoptRules(
  wanted: readonly Choice[],
  presets: readonly PresetChoice[],
  setup: AdoptSetup,
): Promise<Adopted> {
  const choices = new Choices(wanted, presets);
  const changes = await new Adopter(choices, setup).run();
  return { adopted: choices.remaining, presets: choices.presets, givenUp: choices.givenUp, changes };
}
