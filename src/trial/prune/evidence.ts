import type { ResolvedConfig, Scope } from "../../config/index.js";
import { judgeOptions, type Rule } from "../../eslint/index.js";
import { cached, fingerprint, groupBy, type Context } from "../../shared/index.js";
import type { Runner } from "../runner.js";
import { toSubject, type SourceFile } from "../subjects.js";
import type { Experiment, Place } from "../types.js";
import { placeOf } from "../workbench.js";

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
  /** Why the answer is not whole. */
  doubt?: string;
}

/** Whether the file is in the scope, or may have a code block that is. */
export function mayBeIn(file: SourceFile, scope: Scope): boolean {
  const ending = file.file.slice(file.file.lastIndexOf("."));
  return (
    file.scope === scope || (file.scope.hasProcessor && scope.samples.some(({ path }) => path.includes(`${ending}/`)))
  );
}

/** Answers questions by linting: only the rules in question, only on the files in question. */
export class Evidence {
  readonly #answers = new Map<string, Answer>();
  readonly #open = new Map<string, Question>();

  constructor(
    private readonly configs: readonly ResolvedConfig[],
    private readonly files: readonly SourceFile[],
    private readonly context: Context,
  ) {}

  #placeOf({ config, scope }: Question): Place {
    return placeOf(this.configs.indexOf(config), scope);
  }

  /** `undefined` if the question has to wait for `gather`. */
  ask(question: Question): Answer | undefined {
    const key = `${this.#placeOf(question)} ${question.rule.id} ${fingerprint(question.options)}`;
    if (!this.#answers.has(key)) this.#open.set(key, question);
    return this.#answers.get(key);
  }

  /** The files that the open questions are about. */
  get subjects(): SourceFile[] {
    const scopes = groupBy(this.#open.values(), ({ config }) => this.configs.indexOf(config));
    const wanted = new Map(
      [...scopes].map(([index, questions]) => [index, [...new Set(questions.map(({ scope }) => scope))]]),
    );
    return this.files.filter((file) => wanted.get(file.config)?.some((scope) => mayBeIn(file, scope)));
  }

  get hasQuestions(): boolean {
    return this.#open.size > 0;
  }

  async gather(runner: Runner): Promise<void> {
    const { subjects } = this;
    const byPlace = new Map<Place, { id: number; question: Question; answer: Answer }[]>();
    const experiments = new Map<string, Experiment>();
    for (const [id, [key, question]] of [...this.#open].entries()) {
      const [place, answer] = [this.#placeOf(question), { files: new Map<string, number>() } as Answer];
      const { errors, options } = judgeOptions(question.rule, question.options, question.config.eslint);
      this.#answers.set(key, answer);
      if (errors.length > 0) answer.doubt = "the options that it would uncover are invalid";
      else if (!isCloneable(options)) answer.doubt = "the options that it would uncover hold a function";
      if (answer.doubt) continue;
      cached(byPlace, place, () => []).push({ id, question, answer });
      const create = (): Experiment => ({
        id,
        rule: question.rule.id,
        where: new Set([place]),
        variants: [],
        asksFixes: false,
      });
      cached(experiments, `${place} ${question.rule.id}`, create).variants.push({ id, options });
    }
    this.#open.clear();

    const all = [...byPlace.values()].flat();
    const doubt = (file: SourceFile, why: string): void => {
      for (const { question, answer } of all) {
        if (this.configs[file.config] === question.config && mayBeIn(file, question.scope))
          answer.doubt ??= `${this.context.show(file.file)} ${why}`;
      }
    };
    for (const file of subjects) if (!file.isChosen) doubt(file, "is outside the given paths");

    const chosen = new Map(subjects.filter(({ isChosen }) => isChosen).map((file) => [toSubject(file), file]));
    const input = [...experiments.values()];
    await runner.run({
      kind: "measure",
      step: "linting",
      subjects: [...chosen.keys()],
      input: () => input,
      onResult: (subject, outcome) => {
        const [file, failure] = [chosen.get(subject), outcome instanceof Error ? outcome.message : outcome.failure];
        if (file && failure !== undefined) doubt(file, `could not be linted (${failure})`);
        if (outcome instanceof Error) return;
        for (const { id, answer } of outcome.places.flatMap((place) => byPlace.get(place) ?? [])) {
          const crash = outcome.crashes.get(id);
          if (crash !== undefined) answer.doubt ??= `the rule throws on ${this.context.show(subject.file)} (${crash})`;
          answer.files.set(subject.file, outcome.tallies.get(id)?.violations ?? 0);
        }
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
