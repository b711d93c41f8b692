// Finds the names that shapes miss, as `v5` for `v[0-9]` beside `v0` and `v9`. It grows names a character at a time, and
// drops a name if an earlier one left the same of every segment to match.
import { cached, compileGlob, once, unique, uniqueBy } from "../../util/index.js";
import { idsOf } from "./automaton.js";
import { readGroup, tokenLength } from "./shapes.js";

/** What is left of a segment. */
interface Rest {
  /** Tells the segments apart, and the inside of a `!(...)` from what goes past it. */
  owner: string;
  text: string;
}

const CHARACTERS = "xabcdefghijklmnopqrstuvwyz0123456789XABCDEFGHIJKLMNOPQRSTUVWYZ_-.@+~=$%,;";

/** One step from a rest that starts with `*` or a group; `undefined` for one that needs a character next. */
function openUp({ owner, text }: Rest): Rest[] | undefined {
  const rests = (...texts: string[]): Rest[] => texts.map((each) => ({ owner, text: each }));
  const group = readGroup(text);
  if (!group) return text.startsWith("*") ? rests(text.slice(1), `[!/]${text}`) : undefined;
  const { operator, alternatives, length } = group;
  const after = text.slice(length);
  if (operator === "!")
    return [...rests(`*${after}`), ...alternatives.map((each) => ({ owner: `${owner}!`, text: each + after }))];
  const next = "*+".includes(operator) ? `*${text.slice(1)}` : after;
  return rests(...alternatives.map((each) => each + next), ...("?*".includes(operator) ? [after] : []));
}

/** A rest that is empty or needs a character next. */
interface Waiting {
  id: number;
  /** The characters that it takes; none if it is empty. */
  takes: ReadonlySet<string>;
  next: () => readonly Waiting[];
}

/** Works out each rest once, however many names leave it. */
class Rests {
  readonly #taken = new Map<string, ReadonlySet<string>>();
  readonly #waiting = new Map<string, Waiting>();

  constructor(private readonly alphabet: readonly string[]) {}

  /** What a rest comes to without a character. */
  settle(start: Rest): Waiting[] {
    const keyOf = ({ owner, text }: Rest): string => `${owner}/${text}`;
    const reached = new Map([[keyOf(start), start]]);
    const settled: Waiting[] = [];
    for (const [key, rest] of reached) {
      const opened = openUp(rest);
      if (!opened) settled.push(cached(this.#waiting, key, () => this.#toWaiting(rest)));
      for (const next of opened ?? []) reached.set(keyOf(next), next);
    }
    return settled;
  }

  #toWaiting({ owner, text }: Rest): Waiting {
    const token = text.slice(0, tokenLength(text));
    const takes = cached(this.#taken, token, () => {
      const isPlain = token.length <= 1 && token !== "?";
      const matches = (character: string): boolean => compileGlob(`x${token}`).match(`x${character}`);
      return new Set(isPlain ? token : this.alphabet.filter((character) => token === "[!/]" || matches(character)));
    });
    return { id: this.#waiting.size, takes, next: once(() => this.settle({ owner, text: text.slice(token.length) })) };
  }
}

/** A short name for each set of the segments that can accept one together; `undefined` past `most` names. */
export function spellingsOf(segments: readonly string[], most: number): string[] | undefined {
  const alphabet = unique(CHARACTERS + segments.join("").replace(/[*?!|\\()[\]{}]/gu, ""));
  const rests = new Rests(alphabet);
  const choices = new Map<string, string[]>();
  // `.` is no name, so it must not stand for others.
  const start = [...segments, "."].flatMap((text, at) => rests.settle({ owner: String(at), text }));
  const reached = new Map([["start", { name: "", waiting: start }]]);
  for (const { name, waiting } of reached.values()) {
    const kinds = uniqueBy(waiting, ({ takes }) => takes);
    const effectOf = (character: string): string => kinds.map(({ takes }) => Number(takes.has(character))).join("");
    // `*.?js` does match `a..js`, but nobody has such a file.
    const endsInDot = name.endsWith(".");
    const characters = cached(choices, `${endsInDot} ${idsOf(kinds)}`, () =>
      uniqueBy(endsInDot ? alphabet.filter((character) => character !== ".") : alphabet, effectOf),
    );
    for (const character of characters) {
      const left = new Set<Waiting>();
      for (const { takes, next } of waiting) if (takes.has(character)) for (const each of next()) left.add(each);
      const sorted = [...left].sort((a, b) => a.id - b.id);
      cached(reached, idsOf(sorted), () => ({ name: name + character, waiting: sorted }));
    }
    if (reached.size > most) return undefined;
  }
  return [...reached.values()].map(({ name }) => name).filter((name) => name !== "" && name !== ".");
}
