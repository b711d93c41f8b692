// Finds the names that shapes miss. For example, the shapes of `v[0-9]` are `v0` and `v9`, so if those two are globs as
// well, no shape matches `v[0-9]` alone, as `v5` does. The search grows names one character at a time, and drops a name
// if an earlier name left the same remainder of every segment to match.
import { cached, compileGlob, once, unique, uniqueBy } from "../../util/index.js";
import { idsOf } from "./automaton.js";
import { readExtglob, tokenLength } from "./shapes.js";

/** The part of a segment that is still to be matched. */
interface Remainder {
  /** Tells the segments apart, and also tells the inside of a `!(...)` from the branch that skips it. */
  owner: string;
  text: string;
}

const CHARACTERS = "xabcdefghijklmnopqrstuvwyz0123456789XABCDEFGHIJKLMNOPQRSTUVWYZ_-.@+~=$%,;";

/** Returns the branches of a remainder that starts with `*` or an extglob, and `undefined` for any other. */
function branchesOf({ owner, text }: Remainder): Remainder[] | undefined {
  const toRemainders = (...texts: string[]): Remainder[] => texts.map((branch) => ({ owner, text: branch }));
  const extglob = readExtglob(text);
  // A `*` matches nothing, or one character (`[!/]`) followed by the `*` again.
  if (!extglob) return text.startsWith("*") ? toRemainders(text.slice(1), `[!/]${text}`) : undefined;
  const { operator, alternatives, length } = extglob;
  const after = text.slice(length);
  if (operator === "!") {
    const negated = alternatives.map((alternative) => ({ owner: `${owner}!`, text: alternative + after }));
    return [...toRemainders(`*${after}`), ...negated];
  }
  const canRepeat = "*+".includes(operator);
  const isOptional = "?*".includes(operator);
  const next = canRepeat ? `*${text.slice(1)}` : after;
  return toRemainders(...alternatives.map((alternative) => alternative + next), ...(isOptional ? [after] : []));
}

/** A remainder that has no branches to expand: it is empty, or it needs a character next. */
interface ExpandedRemainder {
  id: number;
  /** The characters that may come next. An empty remainder accepts none. */
  accepted: ReadonlySet<string>;
  next: () => readonly ExpandedRemainder[];
}

/** Caches the remainders, so that each is built once, however many names lead to it. */
class RemainderCache {
  readonly #acceptedByToken = new Map<string, ReadonlySet<string>>();
  readonly #expanded = new Map<string, ExpandedRemainder>();

  constructor(private readonly alphabet: readonly string[]) {}

  /** Expands a remainder until every branch is empty or needs a character. */
  expand(start: Remainder): ExpandedRemainder[] {
    const keyOf = ({ owner, text }: Remainder): string => `${owner}/${text}`;
    const reached = new Map([[keyOf(start), start]]);
    const expanded: ExpandedRemainder[] = [];
    for (const [key, remainder] of reached) {
      const branches = branchesOf(remainder);
      if (!branches) expanded.push(cached(this.#expanded, key, () => this.#create(remainder)));
      for (const next of branches ?? []) reached.set(keyOf(next), next);
    }
    return expanded;
  }

  #create({ owner, text }: Remainder): ExpandedRemainder {
    const token = text.slice(0, tokenLength(text));
    const accepted = cached(this.#acceptedByToken, token, () => {
      const isPlain = token.length <= 1 && token !== "?";
      const matches = (character: string): boolean => compileGlob(`x${token}`).match(`x${character}`);
      return new Set(isPlain ? token : this.alphabet.filter((character) => token === "[!/]" || matches(character)));
    });
    return {
      id: this.#expanded.size,
      accepted,
      next: once(() => this.expand({ owner, text: text.slice(token.length) })),
    };
  }
}

/**
 * Returns a short name for each combination of segments that can accept the same name. Returns `undefined` if that
 * takes more than `maxNames` names.
 */
export function findSpellings(segments: readonly string[], maxNames: number): string[] | undefined {
  const alphabet = unique(CHARACTERS + segments.join("").replace(/[*?!|\\()[\]{}]/gu, ""));
  const remainders = new RemainderCache(alphabet);
  const choices = new Map<string, string[]>();
  // `.` is not a valid name. As a segment of its own it gets its own state, and so never stands in for other names.
  const start = [...segments, "."].flatMap((text, index) => remainders.expand({ owner: String(index), text }));
  const reached = new Map([["start", { name: "", pending: start }]]);
  for (const { name, pending } of reached.values()) {
    // Characters that the same remainders accept are interchangeable, so only one of them is tried.
    const distinct = uniqueBy(pending, ({ accepted }) => accepted);
    const effectOf = (character: string): string =>
      distinct.map(({ accepted }) => Number(accepted.has(character))).join("");
    // `*.?js` does match `a..js`, but nobody has such a file, so a dot never follows a dot.
    const endsInDot = name.endsWith(".");
    const characters = cached(choices, `${endsInDot} ${idsOf(distinct)}`, () =>
      uniqueBy(endsInDot ? alphabet.filter((character) => character !== ".") : alphabet, effectOf),
    );
    for (const character of characters) {
      const advanced = new Set<ExpandedRemainder>();
      for (const { accepted, next } of pending) {
        if (accepted.has(character)) for (const remainder of next()) advanced.add(remainder);
      }
      const sorted = [...advanced].sort((a, b) => a.id - b.id);
      cached(reached, idsOf(sorted), () => ({ name: name + character, pending: sorted }));
    }
    if (reached.size > maxNames) return undefined;
  }
  return [...reached.values()].map(({ name }) => name).filter((name) => name !== "" && name !== ".");
}
