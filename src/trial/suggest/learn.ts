import { createHash } from "node:crypto";
import { compareText, type Context } from "../../shared/index.js";
import type { Runner } from "../runner.js";
import type { Experiment, Subject } from "../types.js";
import { scout } from "./scout.js";
import type { Study } from "./study.js";

/** Options are first learnt on a few files, so that the pass over all runs mostly one variant of each rule. */
const SAMPLE = { files: 24, bytes: 140_000, fileBytes: 25_000 };
const MOST_ROUNDS = 4;

/** An order that is the same on every run and unrelated to the folders, so that the first files speak for all. */
function shuffle(subjects: readonly Subject[], context: Context): Subject[] {
  const keyed = subjects.map((subject) => ({
    subject,
    key: createHash("sha1").update(context.show(subject.file)).digest("hex"),
  }));
  return keyed.sort((a, b) => compareText(a.key, b.key)).map(({ subject }) => subject);
}

function sampleOf(subjects: readonly Subject[]): Subject[] {
  let bytes = 0;
  return subjects
    .filter(({ size }) => size <= SAMPLE.fileBytes)
    .slice(0, SAMPLE.files)
    .filter(({ size }) => (bytes += size) <= SAMPLE.bytes);
}

export interface Coverage {
  /** The files that could not be linted, wholly or in part, each with the reason. */
  failures: Map<Subject, string>;
  /** How many lints gave evidence. */
  linted: number;
}

interface Field {
  subjects: readonly Subject[];
  step: string;
  isSample: boolean;
}

async function contest(
  studies: readonly Study[],
  { subjects, step, isSample }: Field,
  runner: Runner,
  coverage: Coverage,
): Promise<void> {
  let running = studies.filter(({ isRunning }) => isRunning);
  let experiments: Experiment[] | undefined;
  await runner.run(
    {
      kind: "measure",
      step,
      subjects,
      input: () => (running.length > 0 ? (experiments ??= running.map((study) => study.experiment())) : undefined),
      onResult(subject, outcome) {
        const failure = outcome instanceof Error ? outcome.message : outcome.failure;
        if (failure !== undefined && running.length > 0) coverage.failures.set(subject, failure);
        if (outcome instanceof Error) return;
        if (outcome.places.length > 0) coverage.linted++;
        const ran = new Set(outcome.ran);
        // A thread may have run variants that have been dropped since. Only the live ones count, so any order gives one result.
        for (const study of running) {
          study.hasEvidence ||= ran.has(study.id);
          if (study.record(subject, outcome)) experiments = undefined;
        }
        if (!experiments) running = running.filter(({ isRunning }) => isRunning);
      },
    },
    isSample,
  );
}

async function learnOn(field: Field, studies: readonly Study[], runner: Runner, coverage: Coverage): Promise<void> {
  let active = studies;
  for (const study of active) study.restart();
  for (let round = 1; active.length > 0; round++) {
    await contest(active, { ...field, step: round === 1 ? field.step : "confirming options" }, runner, coverage);
    const changed = new Set(active.filter((study) => study.conclude()));
    // Scouting again on the same files could only find the same.
    if (round < MOST_ROUNDS)
      scout(
        active.filter((study) => round === 1 || changed.has(study)),
        runner,
      );
    else for (const study of active) study.challengers = [];
    // A plugin's rule may share state between its variants, so only the first of them is sure to count as ESLint does.
    const needsRecount = (study: Study): boolean =>
      !field.isSample && changed.has(study) && study.candidate.rule.plugin !== null;
    active = active.filter((study) => !study.crash && (study.challengers.length > 0 || needsRecount(study)));
    for (const study of active) study.repeat(!needsRecount(study));
  }
}

/** Runs the studies over the files. */
export async function learn(
  studies: readonly Study[],
  files: readonly Subject[],
  runner: Runner,
  context: Context,
): Promise<Coverage> {
  const subjects = shuffle(files, context);
  const sample = sampleOf(subjects);
  const coverage: Coverage = { failures: new Map(), linted: 0 };
  if (sample.length < subjects.length)
    await learnOn({ subjects: sample, step: "sampling", isSample: true }, studies, runner, coverage);
  await learnOn({ subjects, step: "linting", isSample: false }, studies, runner, coverage);
  return coverage;
}
