import { governing, type ResolvedConfig } from "../../core/config/index.js";
import type { Problem } from "../../core/finding/index.js";
import type { Evidence, Surroundings } from "../../core/lint/index.js";
import { originOfRemovable, isMember, type RemovableSetting, type SettingUse } from "../../core/rules/index.js";
import { cached, compareText, unique, type Context, type RuleValue } from "../../core/util/index.js";
import { broadOverride, type NarrowTo } from "../../findings/broad-override.js";
import { needlessOverride } from "../../findings/needless-override.js";
import type { Override } from "../../findings/shared/overrides.js";
import { bringsConflict, effectsOf, type Effect } from "./effects.js";
import { isProjectWideChoice, leavesItToTypeScript, sparesTypeScript } from "./policy.js";
import { reasonFor } from "./reasons.js";

/** An exception is broad if it governs at least `files`, and at most this share and number of them need it. */
const BROAD = { files: 5, share: 0.25, needing: 10 };

const NEVER_RAN = "the rule listened to nothing in any of its files, and so may have turned itself off";

export interface OverrideOptions {
  /** With `fix`: limit a broad exception to the files that need it. */
  narrow?: boolean;
  /** With `fix`: also edit the exceptions that have a comment. */
  commented?: boolean;
}

export interface Assessment {
  problems: Problem[];
  /** Exceptions that could not be proved needless, each with the reason. */
  unproved: { handle: RemovableSetting; use: SettingUse; reason: string }[];
  /** The files whose rules change if the repairs are made. */
  affected: Set<string>;
  /** For each rule, the files in which it gets stricter if the findings are followed. */
  tightened: Map<string, Set<string>>;
}

/** An exception that makes rules less strict, with what the linting found in its files. */
interface Tried {
  /** The first of its uses, and the value that its removal would uncover first. */
  use: SettingUse;
  without: RuleValue;
  effects: Effect[];
  files: string[];
  /** The files that have violations without it. Absolute. */
  needing: { file: string; violations: number }[];
  isInBlocks: boolean;
  uncertainty: string | undefined;
}

function isBroad({ files, needing }: Tried): boolean {
  return files.length >= BROAD.files && needing.length <= Math.min(BROAD.needing, files.length * BROAD.share);
}

/** `undefined` if there is nothing to try, or the evidence has yet to be gathered. */
function tryWithout(use: SettingUse, effects: Effect[], evidence: Evidence): Tried | undefined {
  const [first] = effects;
  if (!first) return undefined;
  const answers = effects.map((effect) => evidence.ask(effect));
  if (!answers.every((answer) => answer !== undefined)) return undefined;

  const counts = new Map<string, number>();
  for (const [at, { files, suppressed }] of answers.entries()) {
    const isError = effects[at]?.without.severity === "error";
    for (const [file, violations] of isError ? files : [...files, ...suppressed])
      counts.set(file, (counts.get(file) ?? 0) + violations);
  }
  const needing = [...counts]
    .filter(([, violations]) => violations > 0)
    .map(([file, violations]) => ({ file, violations }))
    .sort((a, b) => compareText(a.file, b.file));
  const hasNeverRun =
    needing.length === 0 && answers.some(({ wasIdle }) => wasIdle) && !answers.some(({ hasRun }) => hasRun);
  const uncertainty =
    answers.find((answer) => answer.uncertainty)?.uncertainty ?? (hasNeverRun ? NEVER_RAN : undefined);
  const isInBlocks = answers.some((answer) => answer.isInBlocks);
  return { use, without: first.without, effects, files: [...counts.keys()], needing, isInBlocks, uncertainty };
}

/** `undefined` unless one list of file names can stand for all that needs the exception. */
function narrowingOf(
  handle: RemovableSetting,
  uses: readonly SettingUse[],
  { needing, isInBlocks }: Tried,
): NarrowTo | undefined {
  // A flat layer that several configs import has its globs start from each. In the cascade they start from its own.
  const [use, ...others] = uses.filter(({ setting }) => !setting.layer.eslintrc?.fromParent);
  if (!use || others.length > 0 || !isMember(handle) || isInBlocks) return undefined;
  const files = needing.map(({ file }) => file);
  const opened = uses.map(({ config }) => config.opened);
  // To name a file in `files` would make `eslint .` lint it.
  if (!files.every((file) => governing(opened, file)?.claims(file))) return undefined;
  return { member: handle, use, files, comment: reasonFor(handle) };
}

/** Judges the exceptions by the evidence so far, and asks for what it lacks. */
export class OverrideAssessor {
  readonly #removed = new Set<RemovableSetting>();
  readonly #uncovered: Effect[] = [];
  readonly #affected = new Set<string>();
  readonly #tightened = new Map<string, Set<string>>();
  readonly #needless: Problem[] = [];

  constructor(
    private readonly handles: ReadonlyMap<RemovableSetting, SettingUse[]>,
    private readonly evidence: Evidence,
    private readonly surroundingsOf: (config: ResolvedConfig) => Surroundings,
    private readonly options: OverrideOptions,
    private readonly context: Context,
  ) {}

  #try(handle: RemovableSetting, gone: ReadonlySet<RemovableSetting>): Tried | undefined {
    const uses = this.handles.get(handle) ?? [];
    const effects = effectsOf(handle, uses, gone) ?? [];
    const conflicts = effects.some((effect) =>
      bringsConflict(effect, this.#uncovered, this.surroundingsOf(effect.config)),
    );
    const [use] = uses;
    if (!use || conflicts || sparesTypeScript(effects, this.context)) return undefined;
    if (isProjectWideChoice(use.setting.layer, effects, false)) return undefined;
    const tried = tryWithout(use, effects, this.evidence);
    if (!tried || leavesItToTypeScript(effects, tried.files)) return undefined;
    return isProjectWideChoice(use.setting.layer, effects, tried.needing.length > 0) ? undefined : tried;
  }

  #tighten({ use, files }: Tried): void {
    const known = cached(this.#tightened, use.setting.rule, () => new Set());
    for (const file of files) known.add(file);
  }

  #uncover(tried: Tried): void {
    this.#uncovered.push(...tried.effects);
    for (const file of tried.files) this.#affected.add(file);
  }

  #mayEdit({ isGuess, data: { comment } }: Problem<Override>): boolean {
    return !isGuess && (comment === undefined || this.options.commented === true);
  }

  /** Returns the finding on an exception that stays. */
  #judge(handle: RemovableSetting, tried: Tried): Problem | undefined {
    const { use, without, effects, files } = tried;
    const common = {
      config: use.config,
      rule: use.setting.rule,
      origin: originOfRemovable(handle, use),
      isGuess: effects.some(({ isGuess }) => isGuess),
    };
    const override = { files: files.length, comment: isMember(handle) ? reasonFor(handle) : undefined };
    if (tried.needing.length > 0) {
      if (!isBroad(tried)) return undefined;
      const needing = tried.needing.map((each) => ({ ...each, file: this.context.show(each.file) }));
      const narrowTo = narrowingOf(handle, this.handles.get(handle) ?? [], tried);
      return broadOverride.create({
        ...common,
        data: { ...override, needing, isInBlocks: tried.isInBlocks, narrowTo },
      });
    }
    if (files.length === 0) return undefined;
    const problem = needlessOverride.create({ ...common, data: { ...override, without } });
    this.#tighten(tried);
    if (!this.#mayEdit(problem)) return problem;
    this.#needless.push({ ...problem, repairs: isMember(handle) ? [{ member: handle }] : [] });
    this.#removed.add(handle);
    this.#uncover(tried);
    return undefined;
  }

  /**
   * Where two broad exceptions overlap, each hides violations from the trial of the other.
   * So each is tried again as if those that were narrowed before it were `gone`.
   */
  #narrow(problem: Problem, gone: Set<RemovableSetting>): Problem {
    if (!broadOverride.is(problem) || !problem.data.narrowTo || !this.#mayEdit(problem)) return problem;
    const { member } = problem.data.narrowTo;
    const tried = this.#try(member, gone);
    const isSure = tried && tried.uncertainty === undefined && !tried.effects.some(({ isGuess }) => isGuess);
    const again = isSure && isBroad(tried) && narrowingOf(member, this.handles.get(member) ?? [], tried);
    if (!again) return { ...problem, data: { ...problem.data, narrowTo: undefined } };
    gone.add(member);
    this.#tighten(tried);
    this.#uncover(tried);
    const files = unique([...problem.data.narrowTo.files, ...again.files]).sort(compareText);
    return { ...problem, data: { ...problem.data, narrowTo: { ...again, files } }, repairs: [{ member }] };
  }

  /**
   * `"no-var": "off"` for `test/**` is needless if no test has a `var`, and broad if only one of forty has.
   * The exceptions are taken in order, each given that the needless ones before it are gone, until no more go.
   */
  assess(): Assessment {
    // A computed setting stays until someone edits the code, so nothing else may count on its absence: those come last.
    const all = [...this.handles.keys()];
    const inOrder = [...all.filter(isMember), ...all.filter((handle) => !isMember(handle))];
    const removed = this.#removed;
    for (;;) {
      const staying: Problem[] = [];
      const unproved: Assessment["unproved"] = [];
      const removedBefore = removed.size;
      for (const handle of inOrder) {
        const tried = removed.has(handle) ? undefined : this.#try(handle, removed);
        if (!tried) continue;
        if (tried.uncertainty === undefined) staying.push(...[this.#judge(handle, tried) ?? []].flat());
        else if (tried.needing.length === 0 || isBroad(tried))
          unproved.push({ handle, use: tried.use, reason: tried.uncertainty });
      }
      if (removed.size > removedBefore) continue;
      const gone = new Set<RemovableSetting>([...removed].filter(isMember));
      const left = this.options.narrow ? staying.map((problem) => this.#narrow(problem, gone)) : staying;
      return { problems: [...this.#needless, ...left], unproved, affected: this.#affected, tightened: this.#tightened };
    }
  }
}
