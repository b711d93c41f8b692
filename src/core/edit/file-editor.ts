import type MagicString from "magic-string";
import { commentsOf, type Collection, type Member, type SourceFile, type Span } from "../config/index.js";
import { isText, loadLibrary, type Json } from "../util/index.js";
import { indentAt, lineEndOf, lineStartOf, startOfSpaceBefore, startsLine } from "./lines.js";
import {
  isLongList,
  Multiline,
  printBlock,
  printBracketed,
  printInline,
  printItem,
  printKey,
  printString,
  detectStyle,
  type Item,
  type SourceStyle,
} from "./style.js";

/** Edits the text of one file, and keeps every other character as it is. All offsets refer to the original text. */
export class FileEditor {
  readonly #text: string;
  readonly #style: SourceStyle;
  readonly #output: MagicString;

  constructor(source: SourceFile) {
    this.#text = source.text;
    this.#style = detectStyle(source);
    this.#output = new (loadLibrary("magic-string").default)(source.text);
  }

  toString(): string {
    return this.#output.toString();
  }

  rename({ keySpan }: Member, key: string): void {
    const quote = this.#text.charAt(keySpan.start);
    const printed =
      quote === '"' || quote === "'" ? printString(key, { ...this.#style, quote }) : printKey(key, this.#style);
    // In the shorthand `{ semi }`, the key is also a variable, which has to stay as the value.
    const isShorthand = !/^\s*\]?\s*:/u.test(this.#text.slice(keySpan.end, keySpan.end + 200));
    if (isShorthand) this.#output.prependRight(keySpan.start, `${printed}: `);
    else this.#output.update(keySpan.start, keySpan.end, printed);
  }

  spread({ start }: Member): void {
    this.#output.prependRight(start, "...");
  }

  replaceValue(member: Member, value: Json): void {
    const { key = "", start, end } = member;
    const keyText = /^(["'])?[^]*?\1(?=\s*:)/u.exec(this.#text.slice(start, end))?.[0] ?? printKey(key, this.#style);
    const isGlobs = key === "files" && Array.isArray(value) && value.every(isText);
    const printed = isGlobs ? this.#printGlobs(member, value) : ` ${printInline(value, this.#style)}`;
    this.#output.update(start, end, `${keyText}:${printed}`);
  }

  /** Prints what follows the colon of `files`. A YAML list in block style keeps that style. */
  #printGlobs({ start, value, parent }: Member, globs: string[]): string {
    const style = this.#style;
    const items = globs.map((glob) => ({ value: glob }));
    const outer = style.newline + indentAt(this.#text, start);
    const indentLines = (lines: readonly string[]): string => lines.map((line) => outer + style.indent + line).join("");
    const isLong = isLongList(globs);
    const wasBlock = "isBlock" in value && value.isBlock;
    if (wasBlock || (isLong && parent.isBlock)) return indentLines(printBlock(items, style));
    return isLong ? ` [${indentLines(printBracketed(items, style))}${outer}]` : ` ${printInline(globs, style)}`;
  }

  insert(offset: number, text: string): void {
    this.#output.appendLeft(offset, text);
  }

  replaceSpan({ start, end }: Span, value: Json): void {
    this.#output.update(start, end, printInline(value, this.#style));
  }

  /** `"error"` becomes `["error", ...options]`. */
  addOptions({ start, end }: Span, options: Json[]): void {
    const withoutOpeningBracket = printInline(options, this.#style).slice(1);
    this.#output.update(start, end, `[${this.#text.slice(start, end)}, ${withoutOpeningBracket}`);
  }

  /** Like `append`, but a collection that is on one line stays on one line. */
  appendInline(collection: Collection, items: readonly Item[]): void {
    const { start, end, members, kind, isBlock } = collection;
    const last = members.at(-1);
    if (isBlock || this.#text.slice(start, end).includes("\n")) {
      this.append(collection, items);
      return;
    }
    const printed = items.map((item) => printItem(item, this.#style)).join(", ");
    if (last) this.#output.appendLeft(last.end, `, ${printed}`);
    else this.#output.appendLeft(start + 1, kind === "object" ? ` ${printed} ` : printed);
  }

  insertBefore(member: Member, item: Item): void {
    const { newline } = this.#style;
    const { start, parent } = member;
    const printed = printItem(item, this.#style) + (parent.isBlock ? "" : ",");
    const lineStart = commentsOf(member).above?.start ?? lineStartOf(this.#text, start);
    if (startsLine(this.#text, start))
      this.#output.appendLeft(lineStart, indentAt(this.#text, start) + printed + newline);
    else this.#output.appendLeft(start, printed + (parent.isBlock ? newline + indentAt(this.#text, start) : " "));
  }

  /** Removes members together with their own comments. Other comments stay. */
  remove(collection: Collection, removed: ReadonlySet<Member>): void {
    const kept = collection.members.filter((member) => !removed.has(member));
    if (collection.isBlock) {
      this.#removeFromBlock(collection, removed, kept);
      return;
    }
    if (kept.length === 0 && !hasComments(collection, removed)) {
      this.#output.remove(collection.start + 1, collection.end - 1);
      return;
    }
    const lastKept = kept.at(-1);
    for (const member of removed) {
      const comma = this.#commaAfter(member);
      const end = comma !== undefined && this.#text.slice(member.end, comma).trim() === "" ? comma + 1 : member.end;
      if (comma !== undefined) this.#output.remove(comma, comma + 1);
      const isAtEnd = lastKept !== undefined && member.start > lastKept.start;
      this.#removeSpan(this.#takeComments(member, { start: member.start, end }), isAtEnd);
    }
    this.#removeBlankLinesBefore(collection, removed);

    // A collection that had no trailing comma must not end up with one.
    const last = collection.members.at(-1);
    if (!lastKept || !last || last === lastKept || this.#commaAfter(last) !== undefined) return;
    const danglingComma = this.#commaAfter(lastKept);
    if (danglingComma !== undefined) this.#output.remove(danglingComma, danglingComma + 1);
  }

  /** Adds items at the end. A collection that is on one line is rewritten with one member per line. */
  append(collection: Collection, items: readonly Item[]): void {
    const { newline, indent: step } = this.#style;
    const { members, start, end } = collection;
    const last = members.reduce<Member | undefined>(
      (latest, member) => (latest && latest.start > member.start ? latest : member),
      undefined,
    );
    const lines = (printed: readonly string[], indent: string): string =>
      printed.map((line) => newline + indent + line).join("");
    if (collection.isBlock && last) {
      const column = this.#startOf(last) - lineStartOf(this.#text, this.#startOf(last));
      this.#output.appendLeft(
        lineEndOf(this.#text, last.end),
        lines(printBlock(items, this.#style), " ".repeat(column)),
      );
      return;
    }

    const outer = indentAt(this.#text, start);
    const isOnePerLine = last !== undefined && startsLine(this.#text, last.start);
    const indent = isOnePerLine ? indentAt(this.#text, last.start) : outer + step;
    const comma = last && this.#commaAfter(last);
    const printed = printBracketed(items, this.#style, isOnePerLine ? comma !== undefined : undefined);
    const contentEnd = start + this.#text.slice(start, end - 1).trimEnd().length;
    if (last && comma === undefined) this.#output.appendLeft(last.end, ",");
    if (last && !isOnePerLine && this.#text.slice(start, end).includes("\n")) {
      // The collection spans several lines, but its last member starts in the middle of one, as after `}, {`.
      const compact = printBracketed(items, this.#style, false);
      const continuesLine =
        items.every(({ value }) => value instanceof Multiline) && contentEnd <= (comma ?? last.end) + 1;
      this.#output.appendLeft(contentEnd, continuesLine ? ` ${compact.join(newline + outer)}` : lines(compact, indent));
      return;
    }
    if (!isOnePerLine) for (const member of members) this.#breakLineBefore(member.start, indent);
    this.#output.appendLeft(contentEnd, lines(printed, indent));
    if (!this.#text.slice(contentEnd, end).includes("\n")) {
      // YAML requires a closing bracket to be indented further than the key of its collection.
      this.#breakLineBefore(end - 1, this.#style.language === "yaml" ? indent : outer);
    }
  }

  /** Makes an expression the first item of a new list. */
  wrap({ start, end }: Span, [before, after]: readonly [string, string], items: readonly Item[]): void {
    const { newline, indent } = this.#style;
    const lines = printBracketed(items, this.#style).map((line) => newline + indent + line);
    const wrapped = this.#text.slice(start, end);
    // Indenting the lines of a template literal would change its value.
    const lineStarts = wrapped.includes("`") ? [] : wrapped.matchAll(/\n(?=[^\r\n])/gu);
    for (const { index } of lineStarts) this.#output.prependRight(start + index + 1, indent);
    this.#output
      .prependRight(start, `[${newline}${indent}${before}`)
      .appendLeft(end, `${after},${lines.join("")}${newline}]`);
  }

  #breakLineBefore(offset: number, indent: string): void {
    this.#output.remove(startOfSpaceBefore(this.#text, offset), offset);
    this.#output.prependRight(offset, this.#style.newline + indent);
  }

  #removeFromBlock(collection: Collection, removed: ReadonlySet<Member>, kept: readonly Member[]): void {
    for (const member of removed) {
      const start = this.#startOf(member);
      const next = kept.find((other) => other.start > start);
      // The first key of a list item shares its line with the dash.
      if (!startsLine(this.#text, start) && next) this.#output.remove(start, next.start);
      else this.#removeSpan(this.#takeComments(member, { start, end: member.end }), false);
    }
    if (kept.length > 0) return;
    // YAML reads an empty block as null, so `[]` or `{}` is written after the key's colon and its anchor, if any.
    const keyEnd = collection.parentMember?.keySpan.end ?? 0;
    const opening = /^\s*:(?: +&\S+)?/u.exec(this.#text.slice(keyEnd, collection.start))?.[0] ?? "";
    this.#output.appendLeft(keyEnd + opening.length, collection.kind === "array" ? " []" : " {}");
  }

  /** Removes the blank line above a run of removed members, if a blank line or the closing bracket follows the run. */
  #removeBlankLinesBefore({ members }: Collection, removed: ReadonlySet<Member>): void {
    for (const [firstIndex, first] of members.entries()) {
      const previous = members[firstIndex - 1];
      if (!removed.has(first) || !previous || removed.has(previous) || !startsLine(this.#text, first.start)) continue;
      const next = members.findIndex((member, index) => index > firstIndex && !removed.has(member));
      const last = members.at(next === -1 ? -1 : next - 1) ?? first;
      const start = commentsOf(first).above?.start ?? lineStartOf(this.#text, first.start);
      const blank = /(?<=\n)[ \t]*\r?\n$/u.exec(this.#text.slice(previous.end, start))?.[0];
      const isGapAfter = /^\r?\n[ \t]*(?:\r?\n|[}\])])/u.test(this.#text.slice(lineEndOf(this.#text, last.end)));
      if (blank !== undefined && isGapAfter) this.#output.remove(start - blank.length, start);
    }
  }

  /** Removes the comments above a member. Returns the span, widened to include the comments on the member's line. */
  #takeComments(member: Member, { start, end }: Span): Span {
    const { above, before, after } = commentsOf(member);
    if (above) this.#output.remove(above.start, above.end);
    return { start: Math.min(start, before?.start ?? start), end: after?.end ?? end };
  }

  /** Removes whole lines if nothing else is on them. Otherwise removes the span and the spaces on one side of it. */
  #removeSpan({ start, end }: Span, isAtEnd: boolean): void {
    const rest = this.#text.slice(end, lineEndOf(this.#text, end));
    const isFirstOnLine = startsLine(this.#text, start);
    const isLastOnLine = rest.trim() === "";
    if (isFirstOnLine && isLastOnLine) {
      const lineBreak = this.#text.indexOf("\n", end);
      this.#output.remove(lineStartOf(this.#text, start), lineBreak === -1 ? this.#text.length : lineBreak + 1);
    } else if (!isFirstOnLine && (isAtEnd || isLastOnLine)) {
      this.#output.remove(startOfSpaceBefore(this.#text, start), end);
    } else {
      this.#output.remove(start, end + rest.length - rest.trimStart().length);
    }
  }

  /** In a block list, an item starts at its dash. */
  #startOf({ start, parent }: Member): number {
    return parent.kind === "array" ? this.#text.lastIndexOf("-", start - 1) : start;
  }

  /** The offset of the member's comma. Whitespace, closing parentheses and comments may come before the comma. */
  #commaAfter({ end, parent }: Member): number | undefined {
    const gap = /^(?:\s|\)|\/\/.*|#.*|\/\*[^]*?\*\/)*/u.exec(this.#text.slice(end, parent.end - 1))?.[0] ?? "";
    return this.#text.charAt(end + gap.length) === "," ? end + gap.length : undefined;
  }
}

/** Whether a comment remains between the members once the `removed` members and their own comments are gone. */
export function hasComments({ source, members, start, end }: Collection, removed: ReadonlySet<Member>): boolean {
  const removedComments = members
    .filter((member) => removed.has(member))
    .map(commentsOf)
    .flatMap(({ above, before, after }) => [above, before, after])
    .filter((span) => span !== undefined);
  const innerEdges = [...members, ...removedComments].flatMap((span) => [span.start, span.end]).sort((a, b) => a - b);
  // Each pair of edges encloses one gap between the members and the removed comments.
  const edges = [start, ...innerEdges, end];
  return edges.some((edge, index) => index % 2 === 0 && /[/#]/u.test(source.text.slice(edge, edges[index + 1])));
}
