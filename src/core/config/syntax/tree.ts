/** JSON, YAML and JavaScript configs as one kind of tree, so that origins and edits are written once. */

export interface SourceFile {
  path: string;
  /** With its byte-order mark, if it has one. */
  text: string;
  language: "json" | "yaml" | "script";
  /** By name; `default` is also `module.exports` and a data file's content. */
  exports: Map<string, Expression>;
  /** Where the expression of the default export stands. */
  exportSpan?: Span;
  imports: Import[];
  /** Every object literal in the file. */
  objects: Collection[];
}

export interface Span {
  start: number;
  end: number;
}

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
  /** YAML's style without brackets. */
  isBlock: boolean;
  /** It stands in one branch of an `if` or another condition. */
  isConditional?: boolean;
  /** The member whose value it is. */
  holder?: Member;
}

export interface Import {
  kind: "import";
  specifier: string;
  from: string;
  how: "import" | "require";
  /** It runs whenever its file does. */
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
  if (isCollection(member.value)) member.value.holder ??= added;
}

export interface Place {
  line: number;
  column: number;
}

const lineStarts = new WeakMap<object, number[]>();

export function placeOf(source: Pick<SourceFile, "text">, offset: number): Place {
  let starts = lineStarts.get(source);
  if (!starts) {
    // Editors do not count a byte-order mark as a column.
    starts = [
      Number(source.text.startsWith("\uFEFF")),
      ...[...source.text.matchAll(/\r\n?|\n/gu)].map((end) => end.index + end[0].length),
    ];
    lineStarts.set(source, starts);
  }
  const line = Math.max(
    0,
    starts.findLastIndex((start) => start <= offset),
  );
  return { line: line + 1, column: Math.max(0, offset - (starts[line] ?? 0)) + 1 };
}
