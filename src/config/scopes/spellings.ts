// Finds the names that shapes miss, as `v5` for `v[0-9]` beside `v0` and `v9`. It grows names a character at a time, and
// drops a name if an earlier one left the same of every segment to match.
import { cached, compileGlob, unique, uniqueBy } from "../../shared/index.js";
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

function keyOf({ owner, text }: Rest): string {
  return `${owner}/${text}`;
}

/** The rests that are empty or need a character next, in a fixed order. */
function settle(rests: readonly Rest[]): Rest[] {
  const reached = new Map(rests.map((rest) => [keyOf(rest), rest]));
  const settled: Rest[] = [];
  for (const rest of reached.values()) {
    const opened = openUp(rest);
    if (!opened) settled.push(rest);
    for (const next of opened ?? []) reached.set(keyOf(next), next);
  }
  return settled.sort((a, b) => (keyOf(a) < keyOf(b) ? -1 : 1));
}

/** A short name for each set of the segments that can accept one together; `undefined` past `most` names. */
export function spellingsOf(segments: readonly string[], most: number): string[] | undefined {
  const alphabet = unique(CHARACTERS + segments.join("").replace(/[*?!|\\()[\]{}]/gu, ""));
  const taken = new Map<string, ReadonlySet<string>>();
  const takenBy = (token: string): ReadonlySet<string> =>
    cached(taken, token, () => {
      const isPlain = token.length === 1 && token !== "?";
      const takes = (character: string): boolean => compileGlob(`x${token}`).match(`x${character}`);
      return new Set(isPlain ? token : alphabet.filter((character) => token === "[!/]" || takes(character)));
    });

  // `.` is no name, so it must not stand for others.
  const start = settle([...segments, "."].map((text, at) => ({ owner: String(at), text })));
  const reached = new Map([["start", { name: "", rests: start }]]);
  for (const { name, rests } of reached.values()) {
    const waiting = rests
      .filter(({ text }) => text !== "")
      .map(({ owner, text }) => {
        const length = tokenLength(text);
        return { takes: takenBy(text.slice(0, length)), after: { owner, text: text.slice(length) } };
      });
    const effectOf = (character: string): string => waiting.map(({ takes }) => Number(takes.has(character))).join("");
    // `*.?js` does match `a..js`, but nobody has such a file.
    const characters = name.endsWith(".") ? alphabet.filter((character) => character !== ".") : alphabet;
    for (const character of uniqueBy(characters, effectOf)) {
      const next = settle(waiting.filter(({ takes }) => takes.has(character)).map(({ after }) => after));
      cached(reached, next.map(keyOf).join("\0"), () => ({ name: name + character, rests: next }));
    }
    if (reached.size > most) return undefined;
  }
  return [...reached.values()].map(({ name }) => name).filter((name) => name !== "" && name !== ".");
}
