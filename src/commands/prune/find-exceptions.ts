import { locationOf, type Location, type ConfigWithOrigins } from "../../core/config/index.js";
import type { Problem } from "../../core/finding/index.js";
import { Evidence, type LintTarget, type Runner, type SourceProject } from "../../core/lint/index.js";
import { originOfRemovable, matchesAny, noteUnjudged, ownRemovableSettings } from "../../core/rules/index.js";
import type { Context } from "../../core/util/index.js";
import { OverrideAssessor, type Assessment, type OverrideOptions } from "./overrides.js";
import { findUnjudged, type Unjudged } from "./unjudged.js";
import { findUnmatchedLayers } from "./unmatched.js";

export interface Unproved extends Location {
  rule: string;
  reason: string;
}

export interface ExceptionReport {
  problems: Problem[];
  unproved: Unproved[];
  unjudged: Unjudged[];
  /** The files whose rules change if the repairs are made. */
  affected: ReadonlySet<string>;
  tightened: Assessment["tightened"];
}

/** Finds the project's own exceptions that its code does not need. */
export class ExceptionFinder {
  readonly #evidence: Evidence;
  readonly #assess: () => Assessment;
  readonly #unjudged: Unjudged[];
  #assessment: Assessment;

  constructor(
    private readonly project: SourceProject,
    private readonly configs: readonly ConfigWithOrigins[],
    { exclude, ...options }: OverrideOptions & { exclude?: readonly string[] },
    private readonly context: Context,
  ) {
    const own = ownRemovableSettings(configs);
    this.#unjudged = findUnjudged(configs, own, exclude, context);
    const handles = new Map(
      [...own].filter(([, uses]) => !uses.some(({ setting }) => matchesAny(setting.rule, exclude))),
    );
    noteUnjudged(handles, true, context);
    this.#evidence = new Evidence(project.configs, project.files, context);
    this.#assess = (): Assessment =>
      new OverrideAssessor(handles, this.#evidence, project.surroundingsOf, options, context).assess();
    // The first assessment only raises the questions.
    this.#assessment = this.#assess();
  }

  /** The files that `run` will lint first. */
  get targets(): LintTarget[] {
    return this.#evidence.targets;
  }

  async run(runner: Runner): Promise<ExceptionReport> {
    while (this.#evidence.hasQuestions) {
      await this.#evidence.gather(runner);
      this.#assessment = this.#assess();
    }
    const { problems, unproved, affected, tightened } = this.#assessment;
    return {
      problems: [...problems, ...findUnmatchedLayers(this.configs, this.project, this.context)],
      unproved: unproved.map(({ handle, use, reason }) => ({
        rule: use.setting.rule,
        ...locationOf(originOfRemovable(handle, use), this.context),
        reason,
      })),
      unjudged: this.#unjudged,
      affected,
      tightened,
    };
  }
}
