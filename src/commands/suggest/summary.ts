// What fits one screen of `suggest`'s result, for every format that people read.
import { plural, truncateList, unique, uniqueBy } from "../../core/util/index.js";
import { bestFirst, MOST_BEST } from "./best.js";
import type { SuggestResult } from "./index.js";
import type { OffReason, PresetSuggestion } from "./presets/judge.js";
import type { Suggestion, Verdict } from "./suggestion.js";

export const VERDICT_HEADINGS: Record<Verdict, string> = {
  free: "Free: no violations",
  fixable: "Fixable: every violation has an autofix",
  near: "Near: few violations",
  rest: "The rest, cheapest first",
};

const MOST_PRESETS = 4;
const MOST_BUGS = 6;

export interface SuggestView {
  /** Every suggestion, in place of the summary. */
  isFull: boolean;
  /** Only the best were tried. */
  isBest: boolean;
}

export const SUGGEST_HEADINGS = {
  presets: "Presets that the code obeys, or nearly",
  bugs: "Possible bugs",
  best: "Rules worth having",
  unvetted: "Fixable, but not vetted: --fix applies one only if --rule names it in full",
};

export function headingOf({ verdict, vetted }: Suggestion): string {
  return verdict === "fixable" && !vetted ? SUGGEST_HEADINGS.unvetted : VERDICT_HEADINGS[verdict];
}

export function vettedFirst(suggestions: readonly Suggestion[]): Suggestion[] {
  const isUnvetted = (each: Suggestion): number => Number(headingOf(each) === SUGGEST_HEADINGS.unvetted);
  return suggestions.toSorted((a, b) => isUnvetted(a) - isUnvetted(b));
}

/** Such as "61 rules, 58 of them new, 2 with violations". */
export function presetText({ rules, added, violations }: PresetSuggestion): string {
  const fresh = added < rules ? `, ${added} of them new` : "";
  return `${plural(rules, "rule")}${fresh}, ${violations === 0 ? "none" : violations} with violations`;
}

const OFF_NOTES: Record<OffReason, string> = {
  violated: "",
  throws: " (cannot run)",
  clash: " (conflict)",
  typescript: " (TypeScript checks it)",
  excluded: " (excluded)",
};

export function offText({ off }: PresetSuggestion): string {
  return off.map(({ rule, reason }) => rule + OFF_NOTES[reason]).join(", ");
}

export function costText({ verdict, violations, vetted }: Suggestion): string {
  if (verdict === "free") return "free";
  if (verdict !== "fixable") return plural(violations, "violation");
  return `${violations} to fix${vetted ? "" : ", not vetted"}`;
}

/** The possible bugs that a full listing does not have with their places already. */
export function unlistedBugs({ possibleBugs, suggestions }: SuggestResult): Suggestion[] {
  return possibleBugs.filter((bug) => bug.verdict !== "near" || !suggestions.includes(bug));
}

export interface Summary {
  presets: PresetSuggestion[];
  bugs: Suggestion[];
  best: Suggestion[];
  /** One line on all that is not shown. */
  rest: string;
  /** The command to type next. */
  next: string | undefined;
}

function nextCommand({ presets, suggestions, edits }: SuggestResult): string | undefined {
  if (edits) return undefined;
  const best = suggestions.filter((each) => each.best);
  const command = "find-rules suggest --best --write";
  if (best.some(({ verdict, vetted }) => verdict === "fixable" && vetted)) return `${command} --fix`;
  return presets.length > 0 || best.some(({ verdict }) => verdict !== "fixable") ? command : undefined;
}

export function summarize(result: SuggestResult, { isBest }: SuggestView): Summary {
  const { suggestions, possibleBugs, skipped, files } = result;
  const presets = result.presets.slice(0, MOST_PRESETS);
  const bugs = possibleBugs.slice(0, MOST_BUGS);
  const ranked = suggestions.filter((each) => each.best).sort(bestFirst);
  const best = uniqueBy(ranked, ({ rule }) => rule).slice(0, MOST_BEST);

  const others = unique(suggestions.map(({ rule }) => rule)).length - best.length;
  const failed = unique(skipped.flatMap(({ file, rule }) => (rule === null ? (file ?? []) : [])));
  const counts: [number, string][] = [
    [result.presets.length - presets.length, "more preset"],
    [possibleBugs.length - bugs.length, "more possible bug"],
    [others, "more free or fixable rule"],
    [skipped.filter(({ rule }) => rule !== null).length, "skipped rule"],
  ];
  const hidden = counts.filter(([count]) => count > 0).map(([count, noun]) => plural(count, noun));
  const isEmpty = presets.length + bugs.length + best.length === 0;
  const sentences = [
    isEmpty ? `Nothing stands out in ${plural(files, "file")}.` : `From ${plural(files, "file")}.`,
    failed.length > 0 &&
      `${plural(failed.length, "file")} could not be linted (${truncateList(failed, 1)}); -v says why.`,
    hidden.length > 0 && `-v shows ${hidden.join(", ")}.`,
    isBest && !result.edits && "Without --best, every rule is tried.",
  ];
  return { presets, bugs, best, rest: sentences.filter(Boolean).join(" "), next: nextCommand(result) };
}
