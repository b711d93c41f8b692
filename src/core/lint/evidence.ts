import type { ResolvedConfig, Scope } from "../config/index.js";
import { judgeOptions, type Rule } from "../eslint/index.js";
import { adviceForSkipping } from "../knowledge/index.js";
import { cached, fingerprint, groupBy, toArray, type Context } from "../util/index.js";
import { toLintTarget, type ProjectFile } from "./project-files.js";
import type { Runner } from "./runner.js";
import { failureOf, scopeIdOf, type Measurement, type RuleTrial, type ScopeId } from "./types.js";

/** What one rule, with one option set, finds in one scope. */
export interface Question {
  rule: Rule;
  options: readonly unknown[];
  config: ResolvedConfig;
  scope: Scope;
}

export interface Answer {
  /** Every file that was linted, with its violations. */
  files: Map<string, number>;
  /** By file: the further violations that bulk suppressions hide, if the rule is an error. */
  suppressed: Map<string, number>;
  /** Some violations are in a code block, which is not in its file's scope. */
  isInBlocks?: boolean;
  /** The rule had listeners for some file; it had none for some file that is its concern. */
  hasRun?: boolean;
  wasIdle?: boolean;
  /** Why the answer is not whole. */
  uncertainty?: string;
}

/** A question that is being answered. */
interface Pending {
  trialId: number;
  variantId: number;
  scopeId: ScopeId;
  question: Question;
  answer: Answer;
}

/** Answers questions by linting: only the rules in question, only on the files in question. */
export class Evidence {
  readonly #answers = new Map<string, Answer>();
  readonly #open = new Map<string, Question>();

  constructor(
    private readonly configs: readonly ResolvedConfig[],
    private readonly files: readonly ProjectFile[],
    private readonly context: Context,
  ) {}

  #scopeIdOf({ config, scope }: Question): ScopeId {
    return scopeIdOf(this.configs.indexOf(config), scope);
  }

  /** `undefined` if the question has to wait for `gather`. */
  ask(question: Question): Answer | undefined {
    const key = `${this.#scopeIdOf(question)} ${question.rule.id} ${fingerprint(question.options)}`;
    if (!this.#answers.has(key)) this.#open.set(key, question);
    return this.#answers.get(key);
  }

  /** The files that the open questions are about. */
  get targets(): ProjectFile[] {
    const scopes = groupBy(this.#open.values(), ({ config }) => this.configs.indexOf(config));
    const wanted = new Map(
      [...scopes].map(([index, questions]) => [index, [...new Set(questions.map(({ scope }) => scope))]]),
    );
    return this.files.filter((file) => wanted.get(file.config)?.some((scope) => file.scopes.includes(scope)));
  }

  get hasQuestions(): boolean {
    return this.#open.size > 0;
  }

  /** Gives each open question an empty answer, and makes the trials that will fill those in. */
  #takeQuestions(): { pending: Pending[]; trials: RuleTrial[] } {
    const pending: Pending[] = [];
    const trials = new Map<string, RuleTrial>();
    for (const [id, [key, question]] of [...this.#open].entries()) {
      const answer: Answer = { files: new Map(), suppressed: new Map() };
      this.#answers.set(key, answer);
      const { errors, options } = judgeOptions(question.rule, question.options, question.config.eslint);
      if (errors.length > 0) answer.uncertainty = "the options that it would uncover are invalid";
      else if (!isCloneable(options)) answer.uncertainty = "the options that it would uncover hold a function";
      if (answer.uncertainty) continue;

      const scopeId = this.#scopeIdOf(question);
      const rule = question.rule.id;
      const create = (): RuleTrial => ({ id, rule, scopeIds: new Set([scopeId]), variants: [], asksFixes: false });
      const trial = cached(trials, `${scopeId} ${rule}`, create);
      trial.variants.push({ id, options });
      pending.push({ trialId: trial.id, variantId: id, scopeId, question, answer });
    }
    this.#open.clear();
    return { pending, trials: [...trials.values()] };
  }

  /** Marks each answer that depends on the file as not whole. */
  #doubt(pending: readonly Pending[], file: ProjectFile, why: string): void {
    for (const { question, answer } of pending) {
      if (this.configs[file.config] === question.config && file.scopes.includes(question.scope))
        answer.uncertainty ??= `${this.context.show(file.file)} ${why}`;
    }
  }

  #record(
    { trialId, variantId, question, answer }: Pending,
    { file, scope }: ProjectFile,
    measurement: Measurement,
  ): void {
    const crash = measurement.crashes.get(variantId);
    if (crash !== undefined) answer.uncertainty ??= `the rule throws on ${this.context.show(file)} (${crash})`;
    const said = measurement.skipped.get(trialId);
    if (said !== undefined)
      answer.uncertainty ??= [`the rule skipped itself ("${said}")`, ...toArray(adviceForSkipping(said))].join(". ");
    answer.hasRun ||= measurement.ran.has(trialId);
    answer.wasIdle ||= measurement.idle.has(trialId);
    const tally = measurement.tallies.get(variantId);
    answer.files.set(file, tally?.violations ?? 0);
    if (tally?.suppressed) answer.suppressed.set(file, tally.suppressed);
    if (tally && scope !== question.scope) answer.isInBlocks = true;
  }

  async gather(runner: Runner): Promise<void> {
    const files = this.targets;
    const { pending, trials } = this.#takeQuestions();
    for (const file of files) if (!file.isChosen) this.#doubt(pending, file, "is outside the given paths");

    const byScope = groupBy(pending, ({ scopeId }) => scopeId);
    const chosen = new Map(files.filter(({ isChosen }) => isChosen).map((file) => [toLintTarget(file), file]));
    await runner.run({
      kind: "measure",
      step: "linting",
      targets: [...chosen.keys()],
      input: () => trials,
      onResult: (target, measurement) => {
        const file = chosen.get(target);
        const failure = failureOf(measurement);
        if (file && failure !== undefined) this.#doubt(pending, file, `could not be linted (${failure})`);
        if (measurement instanceof Error) return;
        for (const each of measurement.scopeIds.flatMap((id) => byScope.get(id) ?? []))
          if (file) this.#record(each, file, measurement);
      },
    });
  }
}

function isCloneable(value: unknown): boolean {
  try {
    structuredClone(value);
    return true;
  } catch {
    return false;
  }
}
