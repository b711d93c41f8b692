import fs from "node:fs";
import { cached, groupBy, sum } from "../../shared/index.js";
import type { Runner } from "../runner.js";
import { NO_VIOLATIONS, type Outcome, type Subject, type Tally } from "../types.js";
import type { Contender, Study } from "./study.js";
import type { Variation } from "./variations.js";

const MOST_CHALLENGERS = 6;

function total(outcomes: readonly Outcome[], { variant }: Contender): Tally {
  const tallies = outcomes.map((outcome) => outcome.tallies.get(variant.id) ?? NO_VIOLATIONS);
  return {
    ...NO_VIOLATIONS,
    violations: sum(tallies.map(({ violations }) => violations)),
    introduced: sum(tallies.map(({ introduced }) => introduced)),
  };
}

/**
 * The contenders that object to code in the incumbent's style, which its own fixes produce.
 * One that accepts both styles has only switched a check off. `undefined` if there was no fix to try.
 */
function opposing(study: Study, doubtful: readonly Contender[], runner: Runner): Set<Contender> | undefined {
  let found: Set<Contender> | undefined;
  for (const { subject } of study.candidate.rule.fixable ? study.witnesses : []) {
    const open = doubtful.filter((contender) => !found?.has(contender));
    if (open.length === 0) break;
    const bench = runner.benchOf(subject);
    try {
      const { text, fired } = bench.fix(subject.file, fs.readFileSync(subject.file, "utf8"), [study.experiment([])], 1);
      if (fired.size === 0) continue;
      const outcomes = [bench.measure(subject.file, [study.experiment(open, false)], text)];
      found = new Set([...(found ?? []), ...open.filter((contender) => total(outcomes, contender).introduced > 0)]);
    } catch {
      // A fix that throws shows nothing either way.
    }
  }
  return found;
}

function choose(
  study: Study,
  contenders: readonly Contender[],
  outcomes: readonly Outcome[],
  runner: Runner,
): Contender[] {
  const reference = total(outcomes, study.incumbent);
  const scored = contenders
    .filter(({ variant }) => !outcomes.some(({ crashes }) => crashes.has(variant.id)))
    .map((contender) => ({ contender, ...total(outcomes, contender) }));
  study.forget(scored.filter((score) => study.resolvedBy(score, reference) === 0).map(({ contender }) => contender));

  const promising = scored.filter((score) => {
    const resolved = study.resolvedBy(score, reference);
    return resolved > 0 && (score.violations < reference.violations || resolved * 2 >= reference.violations);
  });
  const reads = ({ variations }: Contender, wanted: Variation["reading"]): boolean =>
    variations.every(({ reading }) => reading === wanted);
  const proved = opposing(
    study,
    promising.map(({ contender }) => contender).filter((contender) => !reads(contender, "opposite")),
    runner,
  );
  // Without a fix, the sign of a style is a violation of its own, or else its name.
  const isStyle = ({ contender, introduced }: (typeof scored)[number]): boolean =>
    reads(contender, "opposite") || (proved ? proved.has(contender) : introduced > 0 || reads(contender, "choice"));
  const styles = promising.filter(isStyle).sort((a, b) => a.violations - b.violations);

  // The main option comes first. What refines it is tried once that is decided.
  const main = styles.filter(
    ({ contender }) => contender.variations[0]?.path.length === 1 && contender.variations[0].path[0] === 0,
  );
  const decisive = main.filter((score) => score.violations * 2 <= reference.violations);
  const byOption = groupBy(styles, ({ contender }) => contender.variations[0]?.path.join());
  const chosen = (
    decisive.length > 0 ? decisive.slice(0, 2) : [...byOption.values()].flatMap((alike) => alike.slice(0, 1))
  ).slice(0, MOST_CHALLENGERS);
  study.forget(styles.filter((score) => !chosen.includes(score)).map(({ contender }) => contender));
  return chosen.map((score) => Object.assign(score.contender, { promise: study.resolvedBy(score, reference) }));
}

/** Tries each single change of options on the few files where a rule fails most, and enters the promising ones. */
export function scout(studies: readonly Study[], runner: Runner): void {
  const trials = new Map<Study, { contenders: Contender[]; outcomes: Outcome[] }>();
  const byFile = new Map<Subject, Study[]>();
  for (const study of studies) {
    // Options that the project chose stay as they are.
    if (study.crash || study.splitWith || study.incumbent.violations === 0 || study.candidate.options.length > 0)
      continue;
    const contenders = study
      .space()
      .variationsOf(study.incumbent.options)
      .flatMap((variation) => study.vary([variation]));
    if (contenders.length === 0) continue;
    trials.set(study, { contenders, outcomes: [] });
    for (const { subject } of study.witnesses) cached(byFile, subject, () => []).push(study);
  }
  for (const [subject, interested] of byFile) {
    const outcome = runner.benchOf(subject).measure(
      subject.file,
      interested.map((study) => study.experiment(trials.get(study)?.contenders, false)),
    );
    for (const study of interested) trials.get(study)?.outcomes.push(outcome);
  }
  for (const [study, { contenders, outcomes }] of trials)
    study.challengers.push(...choose(study, contenders, outcomes, runner));
}
