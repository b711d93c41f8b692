import { rankOf } from "../../core/knowledge/index.js";
import type { SourceProject } from "../../core/lint/index.js";
import { compareText, groupBy } from "../../core/util/index.js";
import type { PresetChoice } from "./presets/judge.js";
import type { Choice, Suggestion } from "./suggestion.js";
import { FEW_VIOLATIONS } from "./worth.js";

/** For each config. */
export const MOST_BEST = 15;

/** What can be adopted as it is comes first, then what needs a vetted fixer. */
function costOf({ verdict, vetted }: Suggestion): number {
  if (verdict === "free") return 0;
  return verdict === "fixable" && !vetted ? 2 : 1;
}

export function bestFirst(a: Suggestion, b: Suggestion): number {
  return costOf(a) - costOf(b) || rankOf(a.rule) - rankOf(b.rule);
}

function problemsFirst(a: Choice, b: Choice): number {
  const isProblem = ({ search }: Choice): number => Number(search.candidate.rule.type === "problem");
  return isProblem(b) - isProblem(a);
}

/** Whether the preset has a say on the rule, or turns on one that it would clash with. */
function isCovered(
  { search, value, config }: Choice,
  { preset, brings }: PresetChoice,
  project: SourceProject,
): boolean {
  if (preset.config !== config) return false;
  const { rule, scopes } = search.candidate;
  if (preset.ids.includes(rule.id)) return true;
  const shared = scopes.find((scope) => preset.scopes.includes(scope));
  const around = shared && project.surroundingsOf(config).of(shared);
  return brings.some((other) => around?.between(rule, value.options, other.rule, other.options).length);
}

/** ESLint and each plugin take turns, or the core rules would fill every project's list. Unvetted fixers still come last. */
function inTurns(ranked: readonly Choice[]): Choice[] {
  const byPlugin = groupBy(ranked, ({ search }) => search.candidate.rule.plugin);
  const turnOf = (choice: Choice): number => byPlugin.get(choice.search.candidate.rule.plugin)?.indexOf(choice) ?? 0;
  const isCostly = ({ suggestion }: Choice): number => Number(costOf(suggestion) === 2);
  return ranked.toSorted((a, b) => isCostly(a) - isCostly(b) || turnOf(a) - turnOf(b));
}

/** Sets `best` on the few suggestions that are worth adopting unasked, beside the presets. */
export function markBest(choices: readonly Choice[], presets: readonly PresetChoice[], project: SourceProject): void {
  const worthy = choices
    .filter(({ suggestion, search }) => suggestion.verdict !== "rest" && search.candidate.isWorthHaving)
    .filter(({ search }) => search.hasInitialOptions)
    .filter((choice) => !presets.some((preset) => isCovered(choice, preset, project)))
    .sort((a, b) => bestFirst(a.suggestion, b.suggestion) || problemsFirst(a, b));
  for (const ofConfig of groupBy(worthy, ({ config }) => config).values())
    for (const { suggestion } of inTurns(ofConfig).slice(0, MOST_BEST)) suggestion.best = true;
}

export function isPossibleBug({ candidate, current }: Choice["search"]): boolean {
  return candidate.findsBugs === true && current.violations > 0 && current.violations <= FEW_VIOLATIONS;
}

/** The likeliest first. */
export function possibleBugsAmong(choices: readonly Choice[]): Suggestion[] {
  const isEndorsed = ({ search }: Choice): number => Number(search.candidate.isWorthHaving);
  return choices
    .filter(({ search }) => isPossibleBug(search))
    .sort(
      (a, b) =>
        isEndorsed(b) - isEndorsed(a) ||
        a.suggestion.violations - b.suggestion.violations ||
        rankOf(a.suggestion.rule) - rankOf(b.suggestion.rule) ||
        compareText(a.suggestion.rule, b.suggestion.rule),
    )
    .map(({ suggestion }) => suggestion);
}
