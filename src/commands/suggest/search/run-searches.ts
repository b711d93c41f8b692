import { createHash } from "node:crypto";
import { failureOf, type LintTarget, type RuleTrial, type Runner } from "../../../core/lint/index.js";
import { compareText, FindRulesError, type Context } from "../../../core/util/index.js";
import type { Skipped } from "../candidates.js";
import { findAlternatives } from "./find-alternatives.js";
import type { OptionSearch } from "./option-search.js";

/** Options are first learnt on a few files, so that the pass over all files runs only one variant of most rules. */
const SAMPLE_LIMITS = { files: 24, bytes: 140_000, fileBytes: 25_000 };
const MAX_ROUNDS = 4;

/** Sorts the files by a hash of their paths, so that the first files are representative and the same on every run. */
function shuffle(targets: readonly LintTarget[], context: Context): LintTarget[] {
  const keyed = targets.map((target) => ({
    target,
    key: createHash("sha1").update(context.show(target.file)).digest("hex"),
  }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ target }) => target);
}

/** Takes the first few small files. This is a statistical sample, and is unrelated to the samples of a scope. */
function takeSample(targets: readonly LintTarget[]): LintTarget[] {
  const smallFiles = targets.filter(({ size }) => size <= SAMPLE_LIMITS.fileBytes);
  const sample: LintTarget[] = [];
  let bytes = 0;
  for (const target of smallFiles.slice(0, SAMPLE_LIMITS.files)) {
    bytes += target.size;
    if (bytes > SAMPLE_LIMITS.bytes) break;
    sample.push(target);
  }
  return sample;
}

interface LintCoverage {
  /** The files that could not be linted, wholly or in part, each with the reason. */
  failures: Map<LintTarget, string>;
  /** How many times a file was linted, over all passes. */
  linted: number;
}

interface FileSet {
  targets: readonly LintTarget[];
  /** The label in the progress report. */
  step: string;
  isSample: boolean;
}

/** Lints the files once, each with the searches that are still running. */
async function runPass(
  searches: readonly OptionSearch[],
  { targets, step, isSample }: FileSet,
  runner: Runner,
  coverage: LintCoverage,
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
      // A thread may have run variants that have been dropped since. `record` ignores those, so the result does not
      // depend on the timing of the threads.
      for (const search of running) if (search.record(target, measurement)) trials = undefined;
      if (!trials) running = running.filter(({ isRunning }) => isRunning);
    },
  });
}

/** Runs passes over the same files. A search leaves the rounds once it has no alternative left to try. */
async function runRounds(
  files: FileSet,
  searches: readonly OptionSearch[],
  runner: Runner,
  coverage: LintCoverage,
): Promise<void> {
  let active = searches;
  let { step } = files;
  for (const search of active) search.startOnNewFiles();
  for (let round = 1; active.length > 0; round++) {
    await runPass(active, { ...files, step }, runner, coverage);
    const changed = new Set(active.filter((search) => search.conclude()));

    // The same options on the same files could only lead to the same alternatives.
    const withNewOptions = active.filter((search) => round === 1 || changed.has(search));
    if (round < MAX_ROUNDS) findAlternatives(withNewOptions, runner);
    else for (const search of active) search.alternatives = [];

    // A plugin's rule may share state between its variants, so only the first one is sure to count as ESLint does.
    // Options that won as a later variant are therefore counted again, as the first.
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

/** Runs the searches over the files. Returns the files that could not be linted, and throws if none could be. */
export async function runSearches(
  searches: readonly OptionSearch[],
  files: readonly LintTarget[],
  runner: Runner,
  context: Context,
): Promise<Skipped[]> {
  const targets = shuffle(files, context);
  const sample = takeSample(targets);
  const coverage: LintCoverage = { failures: new Map(), linted: 0 };
  const learnsOptions = searches.some(({ candidate }) => !candidate.keepsOptions);
  if (learnsOptions && sample.length < targets.length)
    await runRounds({ targets: sample, step: "sampling", isSample: true }, searches, runner, coverage);
  await runRounds({ targets, step: "linting", isSample: false }, searches, runner, coverage);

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
