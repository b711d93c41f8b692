import { LIMITS, literalGlob, tooManyAlternatives, unique } from "../../util/index.js";

/** A file or directory name with wildcards between its parts: `["", ".test.", ""]` is `*.test.*`. */
export type Shape = readonly string[];

export interface Name {
  /** Its wildcards are filled with a character that no glob has. So it matches a glob only if all of its shape do. */
  plain: string;
  shape: Shape;
  /** Its extension is made up. */
  speculative: boolean;
  /** Empty if it is made up. */
  extension: string;
}

export interface Proposal {
  names: Name[];
  /** Each way in which the segments overlap has a name. */
  isComplete: boolean;
}

const STAR = "\0";

function closingBracket(segment: string, open: number): number {
  let depth = 0;
  for (let at = open; at < segment.length; at++) {
    if (segment[at] === "\\") at++;
    else if (segment[at] === "(") depth++;
    else if (segment[at] === ")" && --depth === 0) return at;
  }
  return -1;
}

function splitAlternatives(list: string): string[] {
  const alternatives = [""];
  for (let at = 0; at < list.length; at++) {
    const end = list[at] === "(" ? Math.max(at, closingBracket(list, at)) : at;
    if (list[at] === "|") alternatives.push("");
    else alternatives.push(`${alternatives.pop() ?? ""}${list.slice(at, end + 1)}`);
    at = end;
  }
  return alternatives;
}

function membersOfClass(members: string): string[] {
  if (/^[!^]|\[:/u.test(members)) return ["x", "X", "0", "_"];
  return unique(members.replace(/(?<=.)-(?=.)|\\/gu, "")).slice(0, 12);
}

/** The extglob, such as `+(a|b)`, at the start of `rest`. */
export function readGroup(rest: string): { operator: string; alternatives: string[]; length: number } | undefined {
  const end = /^[?*+@!]\(/u.test(rest) ? closingBracket(rest, 1) : -1;
  if (end === -1) return undefined;
  return { operator: rest.charAt(0), alternatives: splitAlternatives(rest.slice(2, end)), length: end + 1 };
}

/** Of the class, escape or character at the start of `rest`. */
export function tokenLength(rest: string): number {
  return /^(?:\[(?!\][^\]]*$)[!^]?\]?(?:\[:\w+:\]|\\.|[^\]])*\]|\\?.)/su.exec(rest)?.[0].length ?? 1;
}

/** The spellings of the glob token at the start of `rest`, and its length. */
function readToken(rest: string): [spellings: string[], length: number] {
  const group = readGroup(rest);
  if (group) {
    const inner = group.alternatives.flatMap(spell);
    // One doubled alternative stands for every repeat.
    const twice = (inner[0] ?? "").repeat(2);
    const extra = { "?": [""], "*": ["", twice], "+": [twice], "!": [STAR] }[group.operator] ?? [];
    return [group.operator === "+" ? [...inner, ...extra] : [...extra, ...inner], group.length];
  }
  const token = rest.slice(0, tokenLength(rest));
  if (/^\[./su.test(token)) return [membersOfClass(token.slice(1, -1)), token.length];
  return [[{ "*": STAR, "?": "x" }[token] ?? token.replace(/^\\/u, "")], token.length];
}

function spell(segment: string): string[] {
  let spellings = [""];
  for (let at = 0; at < segment.length;) {
    const [tails, length] = readToken(segment.slice(at));
    spellings = spellings.flatMap((head) => tails.map((tail) => head + tail));
    if (spellings.length > LIMITS.globAlternatives) throw tooManyAlternatives(segment);
    at += length;
  }
  return spellings;
}

/** The shapes that stand for one segment of a glob, with extglobs and character classes spelt out. */
export function shapesOf(segment: string): Shape[] {
  return unique(spell(segment))
    .map((spelling) => spelling.split(/\0+/u))
    .filter((parts) => parts.length > 1 || !["", ".", ".."].includes(parts[0] ?? ""));
}

/** `?`, a range and a negated class are spelt with a few of their characters only. */
export function isSpeltOut(segment: string): boolean {
  return !/(?<!\\)(?:\?(?!\()|\[(?:[!^]|\[:|[^\]]+-[^\]]))/u.test(segment);
}

/** Its shapes hold names that it refuses. */
export function negatesInside(glob: string): boolean {
  return /!\(|\[[!^]/u.test(glob);
}

function longer(a: string, b: string, agree: (long: string, short: string) => boolean): string | undefined {
  const [long, short] = a.length >= b.length ? [a, b] : [b, a];
  return agree(long, short) ? long : undefined;
}

/** The shape of the names that fit both. A name without a wildcard needs no partner: it is its own sample. */
export function overlap(a: Shape, b: Shape): Shape | undefined {
  if (a.length === 1 || b.length === 1) return undefined;
  const suffix = longer(a.at(-1) ?? "", b.at(-1) ?? "", (long, short) => long.endsWith(short));
  if (suffix === undefined) return undefined;
  const prefix = longer(a[0] ?? "", b[0] ?? "", (long, short) => long.startsWith(short));
  if (prefix === undefined) return undefined;
  const mine = [prefix, ...a.slice(1, -1), suffix];
  return includesShape(b, mine) ? mine : [...mine.slice(0, -1), ...b.slice(1, -1), suffix];
}

/** Whether every name of `inner` is one of `outer`. */
export function includesShape(outer: Shape, inner: Shape): boolean {
  const [prefix = "", suffix = ""] = [outer[0], outer.at(-1)];
  if (!inner.at(-1)?.endsWith(suffix)) return false;
  const name = inner.join(STAR);
  if (outer.length === 1) return name === prefix;
  if (!name.startsWith(prefix)) return false;
  let end = prefix.length;
  for (const part of outer.slice(1, -1)) {
    const at = name.indexOf(part, end);
    if (at === -1) return false;
    end = at + part.length;
  }
  return end <= name.length - suffix.length;
}

/** A name of the shape as people would have it: `file.test.ts` for `*.test.*` and `*.ts`. */
export function naturalNameOf(shape: Shape, filler: string): string {
  return shape.reduce((name, part, at) => {
    const sharesDot = at > 1 && name.endsWith(".") && part.startsWith(".");
    return sharesDot ? name + part.slice(1) : name + (at === 1 ? filler : "x") + part;
  });
}

/** Whether a file of this shape has its extension from a glob, and not from us. */
export function hasRealEnding(shape: Shape): boolean {
  return shape.length === 1 || shape.at(-1) !== "";
}

export function globOfShape(shape: Shape): string {
  return shape.map(literalGlob).join("*");
}
