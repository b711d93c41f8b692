import { LIMITS, literalGlob, tooManyAlternativesError, unique } from "../../util/index.js";

/** The fixed parts of a file or directory name, with a `*` between any two: `["", ".test.", ""]` is `*.test.*`. */
export type Shape = readonly string[];

export interface CandidateName {
  /**
   * The shape with each wildcard replaced by a character that no glob contains. The text therefore matches a glob only
   * if every name of the shape does.
   */
  text: string;
  shape: Shape;
  /** Whether the extension is made up. */
  speculative: boolean;
  /** Without the dot. Empty if the extension is made up. */
  extension: string;
}

export interface Candidates {
  names: CandidateName[];
  /** Whether every overlap of the segments has a name. */
  isComplete: boolean;
}

/** Marks a wildcard in an expanded segment, where a `*` would be a literal character. */
const STAR = "\0";

function findClosingParen(segment: string, open: number): number {
  let depth = 0;
  for (let index = open; index < segment.length; index++) {
    if (segment[index] === "\\") index++;
    else if (segment[index] === "(") depth++;
    else if (segment[index] === ")" && --depth === 0) return index;
  }
  return -1;
}

function splitAlternatives(list: string): string[] {
  const alternatives = [""];
  for (let index = 0; index < list.length; index++) {
    const end = list[index] === "(" ? Math.max(index, findClosingParen(list, index)) : index;
    if (list[index] === "|") alternatives.push("");
    else alternatives.push(`${alternatives.pop() ?? ""}${list.slice(index, end + 1)}`);
    index = end;
  }
  return alternatives;
}

/** Returns a few characters to try for a character class. A range contributes only its two ends. */
function sampleCharacterClass(members: string): string[] {
  if (/^[!^]|\[:/u.test(members)) return ["x", "X", "0", "_"];
  return unique(members.replace(/(?<=.)-(?=.)|\\/gu, "")).slice(0, 12);
}

/** Parses the extglob, such as `+(a|b)`, at the start of `rest`. Returns `undefined` if there is none. */
export function readExtglob(rest: string): { operator: string; alternatives: string[]; length: number } | undefined {
  const end = /^[?*+@!]\(/u.test(rest) ? findClosingParen(rest, 1) : -1;
  if (end === -1) return undefined;
  return { operator: rest.charAt(0), alternatives: splitAlternatives(rest.slice(2, end)), length: end + 1 };
}

/** Returns the length of the character class, escape sequence or single character at the start of `rest`. */
export function tokenLength(rest: string): number {
  return /^(?:\[(?!\][^\]]*$)[!^]?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\\?.)/su.exec(rest)?.[0].length ?? 1;
}

/** Returns the texts that stand for the glob token at the start of `rest`, and the token's length. */
function readToken(rest: string): [expansions: string[], length: number] {
  const extglob = readExtglob(rest);
  if (extglob) {
    const inner = extglob.alternatives.flatMap(expand);
    // One doubled alternative stands for any number of repetitions.
    const twice = (inner[0] ?? "").repeat(2);
    const extra = { "?": [""], "*": ["", twice], "+": [twice], "!": [STAR] }[extglob.operator] ?? [];
    return [extglob.operator === "+" ? [...inner, ...extra] : [...extra, ...inner], extglob.length];
  }
  const token = rest.slice(0, tokenLength(rest));
  if (/^\[./su.test(token)) return [sampleCharacterClass(token.slice(1, -1)), token.length];
  if (token === "*") return [[STAR], 1];
  if (token === "?") return [["x"], 1];
  return [[token.replace(/^\\/u, "")], token.length];
}

function expand(segment: string): string[] {
  let expansions = [""];
  for (let index = 0; index < segment.length;) {
    const [tails, length] = readToken(segment.slice(index));
    expansions = expansions.flatMap((head) => tails.map((tail) => head + tail));
    if (expansions.length > LIMITS.globAlternatives) throw tooManyAlternativesError(segment);
    index += length;
  }
  return expansions;
}

/** Returns the shapes of one glob segment, with extglobs and character classes expanded. */
export function shapesOf(segment: string): Shape[] {
  return unique(expand(segment))
    .map((spelling) => spelling.split(/\0+/u))
    .filter((parts) => parts.length > 1 || !["", ".", ".."].includes(parts[0] ?? ""));
}

/**
 * Whether `shapesOf` covers every name that a segment accepts. It does not for `?`, a range, or a negated or POSIX
 * class, which are expanded to only a few of their characters.
 */
export function hasExactShapes(segment: string): boolean {
  return !/(?<!\\)(?:\?(?!\()|\[(?:[!^]|\[:|[^\]]+-[^\]]))/u.test(segment);
}

/** Whether a glob contains `!(...)` or a negated class. Its shapes may then include names that it rejects. */
export function negatesInside(glob: string): boolean {
  return /!\(|\[[!^]/u.test(glob);
}

/** Returns the longer text, or `undefined` if it does not contain the shorter one in the required way. */
function pickLonger(a: string, b: string, contains: (long: string, short: string) => boolean): string | undefined {
  const [long, short] = a.length >= b.length ? [a, b] : [b, a];
  return contains(long, short) ? long : undefined;
}

/**
 * Returns a shape whose names fit both shapes, or `undefined` if there is none. The result is also `undefined` for a
 * shape without a wildcard, because that one name is tried anyway.
 */
export function intersectShapes(a: Shape, b: Shape): Shape | undefined {
  if (a.length === 1 || b.length === 1) return undefined;
  const suffix = pickLonger(a.at(-1) ?? "", b.at(-1) ?? "", (long, short) => long.endsWith(short));
  if (suffix === undefined) return undefined;
  const prefix = pickLonger(a[0] ?? "", b[0] ?? "", (long, short) => long.startsWith(short));
  if (prefix === undefined) return undefined;
  const merged = [prefix, ...a.slice(1, -1), suffix];
  return includesShape(b, merged) ? merged : [...merged.slice(0, -1), ...b.slice(1, -1), suffix];
}

/** Whether every name that fits `inner` also fits `outer`. */
export function includesShape(outer: Shape, inner: Shape): boolean {
  const [prefix = "", suffix = ""] = [outer[0], outer.at(-1)];
  if (!inner.at(-1)?.endsWith(suffix)) return false;
  const name = inner.join(STAR);
  if (outer.length === 1) return name === prefix;
  if (!name.startsWith(prefix)) return false;
  let end = prefix.length;
  for (const part of outer.slice(1, -1)) {
    const index = name.indexOf(part, end);
    if (index === -1) return false;
    end = index + part.length;
  }
  return end <= name.length - suffix.length;
}

/** Returns a name that a person might choose, such as `file.test.ts` for the overlap of `*.test.*` and `*.ts`. */
export function naturalNameOf(shape: Shape, stem: string): string {
  return shape.reduce((name, part, index) => {
    if (index === 1) return name + stem + part;
    const sharesDot = name.endsWith(".") && part.startsWith(".");
    return sharesDot ? name + part.slice(1) : `${name}x${part}`;
  });
}

/** Whether the end of the name, and so the extension, comes from a glob and is not made up. */
export function hasFixedEnding(shape: Shape): boolean {
  return shape.length === 1 || shape.at(-1) !== "";
}

export function globOfShape(shape: Shape): string {
  return shape.map(literalGlob).join("*");
}
