import { FindRulesError } from "./errors.js";
import { library } from "./lazy.js";

export function plural(count: number, noun: string): string {
  return `${count} ${noun}${count === 1 ? "" : "s"}`;
}

/** The first few items, and how many more there are. */
export function truncateList(items: readonly string[], most = 3): string {
  const shown = items.slice(0, most).join(", ");
  return items.length > most ? `${shown} and ${items.length - most} more` : shown;
}

/** The candidate that `word` is most likely a misspelling of, if any is close. */
export function nearest(word: string, candidates: Iterable<string>): string | undefined {
  const { distance } = library("fastest-levenshtein");
  let best: string | undefined;
  let bestDistance = Math.max(2, Math.floor(word.replace(/^.*\//u, "").length / 3)) + 1;
  for (const candidate of candidates) {
    // `typescript-eslint` for `@typescript-eslint`, or a plugin's rule without its prefix.
    const lacksPrefix = candidate.endsWith(`/${word}`) || candidate.startsWith(`@${word}`);
    const gap = lacksPrefix ? 1.5 : distance(word.toLowerCase(), candidate.toLowerCase());
    if (gap >= bestDistance) continue;
    best = candidate;
    bestDistance = gap;
  }
  return best;
}

export function didYouMean(word: string, candidates: Iterable<string>): string {
  const match = nearest(word, candidates);
  return match === undefined ? "" : ` Did you mean "${match}"?`;
}

/** Returns `value` if it is one of `choices`, and otherwise fails with the nearest. */
export function oneOf<Choice extends string>(what: string, value: string, choices: readonly Choice[]): Choice {
  const choice = choices.find((candidate) => candidate === value);
  if (choice !== undefined) return choice;
  throw new FindRulesError(`Unknown ${what} "${value}".${didYouMean(value, choices)} Choices: ${choices.join(", ")}.`);
}

/** One UTF-16 unit as JSON and JavaScript spell it. */
export function unicodeEscape(unit: string): string {
  return `\\u${unit.charCodeAt(0).toString(16).padStart(4, "0")}`;
}

/** The source of a regular expression that matches just this text. */
export function escapeRegExp(text: string): string {
  return text.replace(/[\\^$.*+?()[\]{}|]/gu, "\\$&");
}
