import type MagicString from "magic-string";
import { commentsOf, type Collection, type Member, type SourceFile, type Span } from "../config/index.js";
import { isText, library, type Json } from "../util/index.js";
import {
  Nested,
  printBlock,
  printBracketed,
  printInline,
  printItem,
  printKey,
  printString,
  styleOf,
  type Item,
  type Style,
} from "./style.js";

const LONGEST_INLINE_LIST = 60;

/** Whether a list of globs gets a line for each. */
export function isLongList(texts: readonly string[]): boolean {
  return texts.length > 1 && texts.join('", "').length > LONGEST_INLINE_LIST;
}

/** Changes spans of one file, and leaves every other character as it is. */
export class FileEditor {
  readonly #text: string;
  readonly #style: Style;
  readonly #output: MagicString;

  constructor(source: SourceFile) {
    this.#text = source.text;
    this.#style = styleOf(source);
    this.#output = new (library("magic-string").default)(source.text);
  }

  toString(): string {
    return this.#output.toString();
  }

  rename({ keySpan }: Member, key: string): void {
    const quote = this.#text.charAt(keySpan.start);
    const printed =
      quote === '"' || quote === "'" ? printString(key, { ...this.#style, quote }) : printKey(key, this.#style);
    // `{ semi }` is both a key and a variable.
    const isShorthand = !/^\s*\]?\s*:/u.test(this.#text.slice(keySpan.end, keySpan.end + 200));
    if (isShorthand) this.#output.prependRight(keySpan.start, `${printed}: `);
    else this.#output.update(keySpan.start, keySpan.end, printed);
  }

  spread({ start }: Member): void {
    this.#output.prependRight(start, "...");
  }

  replaceValue(member: Member, value: Json): void {
    const { key = "", start, end } = member;
    const written = /^(["'])?[^]*?\1(?=\s*:)/u.exec(this.#text.slice(start, end))?.[0] ?? printKey(key, this.#style);
    const isGlobs = key === "files" && Array.isArray(value) && value.every(isText);
    const printed = isGlobs ? this.#printGlobs(member, value) : ` ${printInline(value, this.#style)}`;
    this.#output.update(start, end, `${written}:${printed}`);
  }

  /** What follows the colon of `files`. A block list stays one. */
  #printGlobs({ start, value, parent }: Member, globs: string[]): string {
    const style = this.#style;
    const items = globs.map((glob) => ({ value: glob }));
    const outer = style.newline + this.#indentAt(start);
    const stacked = (lines: readonly string[]): string => lines.map((line) => outer + style.indent + line).join("");
    const isLong = isLongList(globs);
    if (("isBlock" in value && value.isBlock) || (isLong && parent.isBlock)) return stacked(printBlock(items, style));
    return isLong ? ` [${stacked(printBracketed(items, style))}${outer}]` : ` ${printInline(globs, style)}`;
  }

  insert(offset: number, text: string): void {
    this.#output.appendLeft(offset, text);
  }

  replaceSpan({ start, end }: Span, value: Json): void {
    this.#output.update(start, end, printInline(value, this.#style));
  }

  /** `"error"` becomes `["error", ...options]`. */
  addOptions({ start, end }: Span, options: Json[]): void {
    this.#output.update(start, end, `[${this.#text.slice(start, end)}, ${printInline(options, this.#style).slice(1)}`);
  }

  /** Keeps a collection on one line if it is. */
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
    const lineStart = commentsOf(member).above?.start ?? this.#lineStart(start);
    if (this.#startsLine(start)) this.#output.appendLeft(lineStart, this.#indentAt(start) + printed + newline);
    else this.#output.appendLeft(start, printed + (parent.isBlock ? newline + this.#indentAt(start) : " "));
  }

  /** A member's comments go with it. Others stay. */
  remove(collection: Collection, doomed: ReadonlySet<Member>): void {
    const kept = collection.members.filter((member) => !doomed.has(member));
    if (collection.isBlock) {
      this.#removeFromBlock(collection, doomed, kept);
      return;
    }
    if (kept.length === 0 && !hasComments(collection, doomed)) {
      this.#output.remove(collection.start + 1, collection.end - 1);
      return;
    }
    const last = kept.at(-1);
    for (const member of doomed) {
      const comma = this.#commaAfter(member);
      const end = comma !== undefined && this.#text.slice(member.end, comma).trim() === "" ? comma + 1 : member.end;
      if (comma !== undefined) this.#output.remove(comma, comma + 1);
      this.#cut(
        this.#withComments(member, { start: member.start, end }),
        last !== undefined && member.start > last.start,
      );
    }
    this.#removeBlankLinesBefore(collection, doomed);
    const lastWritten = collection.members.at(-1);
    const dangling =
      last && lastWritten && last !== lastWritten && this.#commaAfter(lastWritten) === undefined
        ? this.#commaAfter(last)
        : undefined;
    if (dangling !== undefined) this.#output.remove(dangling, dangling + 1);
  }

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
      const column = this.#startOf(last) - this.#lineStart(this.#startOf(last));
      this.#output.appendLeft(this.#lineEnd(last.end), lines(printBlock(items, this.#style), " ".repeat(column)));
      return;
    }

    const outer = this.#indentAt(start);
    const isStacked = last !== undefined && this.#startsLine(last.start);
    const indent = isStacked ? this.#indentAt(last.start) : outer + step;
    const comma = last && this.#commaAfter(last);
    const printed = printBracketed(items, this.#style, isStacked ? comma !== undefined : undefined);
    const contentEnd = start + this.#text.slice(start, end - 1).trimEnd().length;
    if (last && comma === undefined) this.#output.appendLeft(last.end, ",");
    if (last && !isStacked && this.#text.slice(start, end).includes("\n")) {
      // As in `[{ ... }, { ... }]`, where the members hug their brackets.
      const hugging = printBracketed(items, this.#style, false);
      const isOneLayer = items.every(({ value }) => value instanceof Nested) && contentEnd <= (comma ?? last.end) + 1;
      this.#output.appendLeft(contentEnd, isOneLayer ? ` ${hugging.join(newline + outer)}` : lines(hugging, indent));
      return;
    }
    if (!isStacked) for (const member of members) this.#breakLineBefore(member.start, indent);
    this.#output.appendLeft(contentEnd, lines(printed, indent));
    if (!this.#text.slice(contentEnd, end).includes("\n")) {
      // YAML wants a closing bracket deeper than the key that opened it.
      this.#breakLineBefore(end - 1, this.#style.language === "yaml" ? indent : outer);
    }
  }

  /** Makes an expression the first item of a new list. */
  wrap({ start, end }: Span, [before, after]: readonly [string, string], items: readonly Item[]): void {
    const { newline, indent } = this.#style;
    const lines = printBracketed(items, this.#style).map((line) => newline + indent + line);
    const wrapped = this.#text.slice(start, end);
    // Spaces in a template literal would be part of its text.
    const lineStarts = wrapped.includes("`") ? [] : wrapped.matchAll(/\n(?=[^\r\n])/gu);
    for (const { index } of lineStarts) this.#output.prependRight(start + index + 1, indent);
    this.#output
      .prependRight(start, `[${newline}${indent}${before}`)
      .appendLeft(end, `${after},${lines.join("")}${newline}]`);
  }

  #breakLineBefore(offset: number, indent: string): void {
    this.#output.remove(this.#spacesBefore(offset), offset);
    this.#output.prependRight(offset, this.#style.newline + indent);
  }

  #removeFromBlock(collection: Collection, doomed: ReadonlySet<Member>, kept: readonly Member[]): void {
    for (const member of doomed) {
      const start = this.#startOf(member);
      const next = kept.find((other) => other.start > start);
      // The first key of a list item shares its line with the dash.
      if (!this.#startsLine(start) && next) this.#output.remove(start, next.start);
      else this.#cut(this.#withComments(member, { start, end: member.end }), false);
    }
    if (kept.length > 0) return;
    // An empty block would be null. It goes after the key's colon and any anchor.
    const keyEnd = collection.holder?.keySpan.end ?? 0;
    const opening = /^\s*:(?: +&\S+)?/u.exec(this.#text.slice(keyEnd, collection.start))?.[0] ?? "";
    this.#output.appendLeft(keyEnd + opening.length, collection.kind === "array" ? " []" : " {}");
  }

  /** A run of removed members takes the blank line above it along, if another, or the closing bracket, comes after it. */
  #removeBlankLinesBefore({ members }: Collection, doomed: ReadonlySet<Member>): void {
    for (const [at, first] of members.entries()) {
      const previous = members[at - 1];
      if (!doomed.has(first) || !previous || doomed.has(previous) || !this.#startsLine(first.start)) continue;
      const next = members.findIndex((member, index) => index > at && !doomed.has(member));
      const last = members.at(next === -1 ? -1 : next - 1) ?? first;
      const start = commentsOf(first).above?.start ?? this.#lineStart(first.start);
      const blank = /(?<=\n)[ \t]*\r?\n$/u.exec(this.#text.slice(previous.end, start))?.[0];
      const isGapAfter = /^\r?\n[ \t]*(?:\r?\n|[}\])])/u.test(this.#text.slice(this.#lineEnd(last.end)));
      if (blank !== undefined && isGapAfter) this.#output.remove(start - blank.length, start);
    }
  }

  /** Removes the comments above a member, and widens its span by those on its line. */
  #withComments(member: Member, { start, end }: Span): Span {
    const { above, before, after } = commentsOf(member);
    if (above) this.#output.remove(above.start, above.end);
    return { start: Math.min(start, before?.start ?? start), end: after?.end ?? end };
  }

  /** Removes a span with its lines if it has them to itself, and otherwise with the spaces on one side. */
  #cut({ start, end }: Span, isAtEnd: boolean): void {
    const rest = this.#text.slice(end, this.#lineEnd(end));
    if (this.#startsLine(start) && rest.trim() === "") {
      const next = this.#text.indexOf("\n", end);
      this.#output.remove(this.#lineStart(start), next === -1 ? this.#text.length : next + 1);
    } else if ((isAtEnd || rest.trim() === "") && !this.#startsLine(start))
      this.#output.remove(this.#spacesBefore(start), end);
    else this.#output.remove(start, end + rest.length - rest.trimStart().length);
  }

  /** In a block list, an item starts at its dash. */
  #startOf({ start, parent }: Member): number {
    return parent.kind === "array" ? this.#text.lastIndexOf("-", start - 1) : start;
  }

  #commaAfter({ end, parent }: Member): number | undefined {
    const gap = /^(?:\s|\)|\/\/.*|#.*|\/\*[^]*?\*\/)*/u.exec(this.#text.slice(end, parent.end - 1))?.[0] ?? "";
    return this.#text.charAt(end + gap.length) === "," ? end + gap.length : undefined;
  }

  #lineStart(offset: number): number {
    return this.#text.lastIndexOf("\n", offset - 1) + 1 || Number(this.#text.startsWith("\uFEFF"));
  }

  #lineEnd(offset: number): number {
    const length = this.#text.slice(offset).search(/\r?\n/u);
    return length === -1 ? this.#text.length : offset + length;
  }

  #spacesBefore(offset: number): number {
    const lineStart = this.#lineStart(offset);
    return lineStart + this.#text.slice(lineStart, offset).trimEnd().length;
  }

  #startsLine(offset: number): boolean {
    return this.#spacesBefore(offset) === this.#lineStart(offset);
  }

  #indentAt(offset: number): string {
    const lead = /^[ \t]*(?:- +)*/u.exec(this.#text.slice(this.#lineStart(offset), offset))?.[0] ?? "";
    return lead.replaceAll("-", " ");
  }
}

/** Whether a comment stands between the members, other than those that go with the `removed` ones. */
export function hasComments({ source, members, start, end }: Collection, removed: ReadonlySet<Member>): boolean {
  const going = members.filter((member) => removed.has(member)).map(commentsOf);
  const spans = [
    ...members,
    ...going.flatMap(({ above, before, after }) => [above ?? [], before ?? [], after ?? []].flat()),
  ];
  const edges = [start, ...spans.flatMap((span) => [span.start, span.end]).sort((a, b) => a - b), end];
  const gaps = edges.flatMap((edge, at) => (at % 2 === 0 ? source.text.slice(edge, edges[at + 1]) : []));
  return gaps.some((gap) => /[/#]/u.test(gap));
}
