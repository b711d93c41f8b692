import { areOpposites, hasOpposite, isPreferredOpposite } from "../../core/knowledge/index.js";
import type { Skipped } from "./candidates.js";
import type { Choice } from "./suggestion.js";

function beats(winner: Choice, loser: Choice): boolean {
  const winning = winner.search.candidate.rule;
  const losing = loser.search.candidate.rule;
  if (!areOpposites(winning, losing)) return false;
  const { scopeIds } = loser.search.trial([]);
  if (![...winner.search.trial([]).scopeIds].some((id) => scopeIds.has(id))) return false;
  const lead = loser.suggestion.violations - winner.suggestion.violations;
  return lead > 0 || (lead === 0 && isPreferredOpposite(winning, losing));
}

/** Of two opposite rules for the same files, the one that the code is closer to stays. */
export function withoutOpposites(choices: readonly Choice[], skipped: Skipped[]): Choice[] {
  const paired = choices.filter(
    ({ search, suggestion }) => suggestion.verdict !== "rest" && hasOpposite(search.candidate.rule),
  );
  const losers = new Set<Choice>();
  for (const choice of paired) {
    const winner = paired.find((other) => beats(other, choice));
    if (!winner) continue;
    losers.add(choice);
    const reason = `it is the opposite of ${winner.suggestion.rule}, which the code violates no more often`;
    skipped.push({ file: null, rule: choice.suggestion.rule, reason });
  }
  return choices.filter((choice) => !losers.has(choice));
}
