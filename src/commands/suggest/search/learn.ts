import { createHash } from "node:crypto";
import { failureOf, type LintTarget, type RuleTrial, type Runner } from "../../../core/lint/index.js";
import { compareText, FindRulesError, type Context } from "../../../core/util/index.js";
import type { Skipped } from "../candidates.js";
import { findAlternatives } from "./find-alternatives.js";
import type { OptionSearch } from "./option-search.js";

/** Options are first learnt on a few files, so that the pass over all runs mostly one variant of each rule. */
const SAMPLE = { files: 24, bytes: 140_000, fileBytes: 25_000 };
const MOST_ROUNDS = 4;

/** An order that is the same on every run and unrelated to the folders, so that the first files speak for all. */
function shuffle(targets: readonly LintTarget[], context: Context): LintTarget[] {
  const keyed = targets.map((target) => ({
    target,
    key: createHash("sha1").update(context.show(target.file)).digest("hex"),
  }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ target }) => target);
}

function sampleOf(targets: readonly LintTarget[]): LintTarget[] {
  let bytes = 0;
  return targets
    .filter(({ size }) => size <= SAMPLE.fileBytes)
    .slice(0, SAMPLE.files)
    .filter(({ size }) => (bytes += size) <= SAMPLE.bytes);
}

interface Coverage {
  /** The files that could not be linted, wholly or in part, each with the reason. */
  failures: Map<LintTarget, string>;
  /** How many lints gave evidence. */
  linted: number;
}

interface FileSet {
  targets: readonly LintTarget[];
  step: string;
  isSample: boolean;
}

/** Lints the files once, each with the searches that are still running. */
async function runPass(
  searches: readonly OptionSearch[],
  { targets, step, isSample }: FileSet,
  runner: Runner,
  coverage: Coverage,
): Promise<void> {
  let running = searches.filter(({ isRunning }) => isRunning);
  // The linter caches by this array, so it is replaced only when a trial changes.
  let trials: RuleTrial[] | undefined;
  await runner.run({
    kind: "measure",
    step,
    targets,
    inThisThread: isSample,
    input() {
      if (running.length === 0) return undefined;
      trials ??= running.map((search) => search.trial());
      return trials;
    },
    onResult(target, measurement) {
      const failure = failureOf(measurement);
      if (failure !== undefined && running.length > 0) coverage.failures.set(target, failure);
      if (measurement instanceof Error) return;
      if (measurement.scopeIds.length > 0) coverage.linted++;
      // A thread may have run variants that have been dropped since. Only the live ones count, so any order gives one result.
      for (const search of running) if (search.record(target, measurement)) trials = undefined;
      if (!trials) running = running.filter(({ isRunning }) => isRunning);
    },
  });
}

/**
 * For `indent`, round 1 counts the default and finds `2`. Round 2 confirms `2` and finds `{ SwitchCase: 1 }`.
 * A rule leaves the rounds once it has no alternative left to try.
 */
async function learnOn(
  files: FileSet,
  searches: readonly OptionSearch[],
  runner: Runner,
  coverage: Coverage,
): Promise<void> {
  let active = searches;
  let { step } = files;
  for (const search of active) search.startOnNewFiles();
  for (let round = 1; active.length > 0; round++) {
    await runPass(active, { ...files, step }, runner, coverage);
    const changed = new Set(active.filter((search) => search.conclude()));

    // The same options on the same files could only lead to the same alternatives.
    const withNewOptions = active.filter((search) => round === 1 || changed.has(search));
    if (round < MOST_ROUNDS) findAlternatives(withNewOptions, runner);
    else for (const search of active) search.alternatives = [];

    // A plugin's rule may share state between its variants, so only the first of them is sure to count as ESLint does.
    const needsRecount = (search: OptionSearch): boolean =>
      !files.isSample && changed.has(search) && search.candidate.rule.plugin !== null;
    active = active
      .filter(({ state }) => state.name !== "crashed")
      .filter((search) => search.alternatives.length > 0 || needsRecount(search));
    for (const search of active) {
      if (needsRecount(search)) search.recount();
      else search.compareAlternatives();
    }
    step = "confirming options";
  }
}

/** Runs the searches over the files. Returns the files that could not be linted, and throws if that is all of them. */
export async function learn(
  searches: readonly OptionSearch[],
  files: readonly LintTarget[],
  runner: Runner,
  context: Context,
): Promise<Skipped[]> {
  const targets = shuffle(files, context);
  const sample = sampleOf(targets);
  const coverage: Coverage = { failures: new Map(), linted: 0 };
  const learnsOptions = searches.some(({ candidate }) => !candidate.keepsOptions);
  if (learnsOptions && sample.length < targets.length)
    await learnOn({ targets: sample, step: "sampling", isSample: true }, searches, runner, coverage);
  await learnOn({ targets, step: "linting", isSample: false }, searches, runner, coverage);

  const failures = [...coverage.failures].map(([{ file }, reason]) => ({
    file: context.show(file),
    rule: null,
    reason,
  }));
  const [first] = failures;
  if (first && coverage.linted === 0)
    throw new FindRulesError(`No file could be linted. ${first.file}: ${first.reason}`);
  return failures;
}
