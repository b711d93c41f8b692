import { keepFormatted, type FileChange, type Objection, type Proposal } from "../edit/index.js";
import type { ConfigSource } from "../eslint/index.js";
import { once, sum } from "../shared/index.js";
import {
  describeNewProblem,
  findNewProblems,
  takeBaseline,
  toLintTarget,
  type Choice,
  type LintTarget,
  type Skipped,
} from "../trial/index.js";
import { apply, undoneAddition } from "./apply.js";
import { Choices } from "./choices.js";
import { lintEditedConfig, proposeRules } from "./config-additions.js";
import type { AdoptSetup } from "./setup.js";
import { fixSources } from "./source-fixes.js";

export interface Adopted {
  adopted: readonly Choice[];
  givenUp: Skipped[];
  changes: FileChange[];
}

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
    if (choices.remaining.length > 0 && willLint) await this.#baseline();

    // Each round that does not end this gives up a rule or the comments.
    for (;;) {
      const fixes = await fixSources(choices, setup);
      const configEdit = await this.#editConfigs();
      if (!configEdit) continue;

      const { changes, intents } = this.#combine(configEdit, fixes);
      const proposal = { changes: await keepFormatted(changes, setup.context), intents };
      if (options.dryRun || proposal.changes.length === 0) return proposal.changes;

      const objection = await apply(proposal, setup.context, () => this.#confirmLint());
      if (!objection) return proposal.changes;
      if (!choices.giveUp(objection.rules, `with it, ${objection.reason}`)) throw undoneAddition(objection);
    }
  }

  /** `undefined` if a rule or the comments had to be given up, so that the edit must be made anew. */
  async #editConfigs(): Promise<Proposal | undefined> {
    const proposal = await proposeRules(this.choices, this.#withComments, this.setup);
    const unplaced = proposal.unplaced.map(({ rule }) => rule);
    if (this.choices.giveUp(unplaced, "the config has no place where it can be added safely; add it by hand"))
      return undefined;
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
  async #confirmLint(): Promise<Objection | undefined> {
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
    );
    const problems = found.filter(({ rule, isError, count }) => isError || count > expected(rule));
    const [first] = problems;
    return first && { reason: describeNewProblem(first), rules: problems.map(({ rule }) => rule) };
  }
}

/** Adopts as many of the rules as can be proved to bring no new problem. */
export async function adoptRules(wanted: readonly Choice[], setup: AdoptSetup): Promise<Adopted> {
  const choices = new Choices(wanted);
  const changes = await new Adopter(choices, setup).run();
  return { adopted: choices.remaining, givenUp: choices.givenUp, changes };
}
