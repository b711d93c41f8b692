// One kind of syntax tree for JSON, YAML and JavaScript configs, so that the code that finds origins and makes edits
// works for all three. For example, `{ rules: { ...base, semi: "off" } }` is a `Collection` with one `Member`, whose
// key is `rules`. Its value is a `Collection` with two members: a spread of a variable, and `semi` with a literal.
import { cached } from "../../util/index.js";

export interface SourceFile {
  path: string;
  /** The content, including any byte-order mark. */
  text: string;
  language: "json" | "yaml" | "script";
  /** The exports by name. `module.exports` and the content of a JSON or YAML file count as `default`. */
  exports: Map<string, Expression>;
  /** The position of the default export's expression. Only a script has one. */
  exportSpan?: Span;
  imports: Import[];
  /** Every object literal in the file. */
  objects: Collection[];
}

/** A range of offsets in a file's text. `end` is exclusive. */
export interface Span {
  start: number;
  end: number;
}

/** A property of an object, an item of an array, or an argument of a call. */
export interface Member extends Span {
  parent: Collection;
  /** `undefined` for an array's item, a spread and a key that is computed. */
  key: string | undefined;
  keySpan: Span;
  isSpread: boolean;
  value: Expression;
}

/** An object, an array or a call's arguments, as written. */
export interface Collection extends Span {
  kind: "object" | "array";
  source: SourceFile;
  members: Member[];
  /** Whether it is written in YAML's block style, without brackets. */
  isBlock: boolean;
  /** Whether the object is inside an `if`, a `switch`, or a conditional or logical expression. */
  isConditional?: boolean;
  /** The member that has this collection as its value. */
  parentMember?: Member;
}

export interface Import {
  kind: "import";
  specifier: string;
  /** The path of the importing file. */
  from: string;
  how: "import" | "require";
  /** True for an `import` or `export` declaration, which always runs. False for `require()` and `import()`. */
  isStatic: boolean;
}

export type Expression =
  | Collection
  | Import
  | ({ kind: "literal"; value: unknown } & Span)
  | { kind: "variable"; name: string; value: () => Expression }
  | { kind: "member"; object: Expression; key: string | undefined }
  | { kind: "call"; callee: Expression; args: Collection }
  | { kind: "function"; params: (string | undefined)[]; returns: () => Expression[] }
  /** The possible values of `a ? b : c`, `a || b` and the like. */
  | { kind: "choice"; options: Expression[] }
  | { kind: "unknown" };

export const UNKNOWN: Expression = { kind: "unknown" };

export class ParseFailure extends Error {
  constructor(
    message: string,
    readonly offset: number,
  ) {
    super(message);
  }
}

export function isCollection(expression: { kind: string }): expression is Collection {
  return expression.kind === "object" || expression.kind === "array";
}

/** Creates a collection without members. An object is also added to `source.objects`. */
export function createCollection(
  kind: Collection["kind"],
  source: SourceFile,
  span: Span,
  isBlock = false,
): Collection {
  const collection = { kind, source, start: span.start, end: span.end, members: [], isBlock };
  if (kind === "object") source.objects.push(collection);
  return collection;
}

export function addMember(parent: Collection, member: Omit<Member, "parent">): void {
  const added = { ...member, parent };
  parent.members.push(added);
  if (isCollection(member.value)) member.value.parentMember ??= added;
}

export interface Place {
  line: number;
  column: number;
}

const lineStarts = new WeakMap<object, number[]>();

function findLineStarts(text: string): number[] {
  // Editors do not count a byte-order mark as a column.
  const firstLineStart = text.startsWith("\uFEFF") ? 1 : 0;
  const lineBreaks = [...text.matchAll(/\r\n?|\n/gu)];
  return [firstLineStart, ...lineBreaks.map((match) => match.index + match[0].length)];
}

/** Converts an offset into a line and a column, which both start at 1. */
export function placeOf(source: Pick<SourceFile, "text">, offset: number): Place {
  const starts = cached(lineStarts, source, () => findLineStarts(source.text));
  const lastStart = starts.findLastIndex((start) => start <= offset);
  const line = Math.max(0, lastStart);
  return { line: line + 1, column: Math.max(0, offset - (starts[line] ?? 0)) + 1 };
}
