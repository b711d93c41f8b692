// An exception is a setting that makes a rule less strict than the layers before it, such as `"no-var": "off"` for
// `test/**`. This file runs the search for needless ones, and overrides.ts judges each of them.
import { locationOf, type Location, type ConfigWithOrigins } from "../../core/config/index.js";
import type { Problem } from "../../core/finding/index.js";
import { Evidence, type LintTarget, type Runner, type SourceProject } from "../../core/lint/index.js";
import {
  originOfRemovable,
  matchesRuleGlobs,
  noteUncertainRules,
  ownRemovableSettings,
} from "../../core/rules/index.js";
import type { Context } from "../../core/util/index.js";
import { OverrideAssessor, type Assessment, type OverrideOptions } from "./overrides.js";
import { findUnjudged, type Unjudged } from "./unjudged.js";
import { findUnmatchedLayers } from "./unmatched.js";

/** An exception that may be needless, but could not be tried on all of its files. */
export interface Unproved extends Location {
  rule: string;
  reason: string;
}

interface ExceptionReport {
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
    const ownSettings = ownRemovableSettings(configs);
    this.#unjudged = findUnjudged(configs, ownSettings, exclude, context);
    const removables = new Map(
      [...ownSettings].filter(([, uses]) => !uses.some(({ setting }) => matchesRuleGlobs(setting.rule, exclude))),
    );
    noteUncertainRules(removables, true, context);
    this.#evidence = new Evidence(project.configs, project.files, context);
    this.#assess = (): Assessment =>
      new OverrideAssessor(removables, this.#evidence, project.surroundingsOf, options, context).assess();
    // The first assessment has no answers yet. It only queues the questions, which determine `targets`.
    this.#assessment = this.#assess();
  }

  /** The files that `run` will lint first. */
  get targets(): LintTarget[] {
    return this.#evidence.targets;
  }

  async run(runner: Runner): Promise<ExceptionReport> {
    // Removing one exception changes what the others uncover, so an assessment can raise new questions.
    while (this.#evidence.hasQuestions) {
      await this.#evidence.gather(runner);
      this.#assessment = this.#assess();
    }
    const { problems, unproved, affected, tightened } = this.#assessment;
    return {
      problems: [...problems, ...findUnmatchedLayers(this.configs, this.project, this.context)],
      unproved: unproved.map(({ removable, use, reason }) => ({
        rule: use.setting.rule,
        ...locationOf(originOfRemovable(removable, use), this.context),
        reason,
      })),
      unjudged: this.#unjudged,
      affected,
      tightened,
    };
  }
}
