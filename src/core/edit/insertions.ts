// Computes the text and the offset that put new members at a given position of an object or array.
import { commentsOf, type Collection, type Member } from "../config/index.js";
import { startsLine } from "./lines.js";
import { printBlock, printBracketed, printItem, detectStyle, type Item } from "./style.js";

export interface Insertion {
  /** An offset in the file's original text. */
  at: number;
  text: string;
}

export interface InsertOptions {
  /** Whether a blank line separates one member from the next. */
  isSpaced?: boolean;
}

/** Unlike `lineStartOf`, this counts a byte-order mark as part of the first line. */
function rawLineStartOf(text: string, offset: number): number {
  return text.lastIndexOf("\n", offset - 1) + 1;
}

/** Unlike `indentAt`, this stops at the dash of a YAML list item. */
function leadingSpaceAt(text: string, offset: number): string {
  return /^[ \t]*/u.exec(text.slice(rawLineStartOf(text, offset), offset))?.[0] ?? "";
}

/** For YAML's block style. Inserts whole lines, so that removing the lines around them cannot affect them. */
function insertionInBlock(
  neighbour: Member,
  isAfter: boolean,
  items: readonly Item[],
  { isSpaced }: InsertOptions,
): Insertion {
  const { source, kind } = neighbour.parent;
  const { text } = source;
  const style = detectStyle(source);
  const start = kind === "array" ? text.lastIndexOf("-", neighbour.start - 1) : neighbour.start;
  const indent = " ".repeat(start - rawLineStartOf(text, start));
  const blank = isSpaced ? [style.newline] : [];
  const lines = items.flatMap((item) => {
    const printed = printBlock([item], style).map((line) => indent + line + style.newline);
    return isAfter ? [...blank, ...printed] : [...printed, ...blank];
  });
  if (!isAfter) return { at: commentsOf(neighbour).above?.start ?? rawLineStartOf(text, start), text: lines.join("") };
  const lineEnd = text.indexOf("\n", neighbour.end - 1);
  if (lineEnd === -1) return { at: text.length, text: style.newline + lines.join("") };
  return { at: lineEnd + 1, text: lines.join("") };
}

/** Items after a neighbour go before its comma if they can, so the result is valid even if that comma is removed. */
function insertionsInBrackets(
  neighbour: Member,
  isAfter: boolean,
  items: readonly Item[],
  { isSpaced }: InsertOptions,
): Insertion[] {
  const { start, end, parent } = neighbour;
  const { text } = parent.source;
  const style = detectStyle(parent.source);
  const indent = leadingSpaceAt(text, start);
  const isFirstOnLine = rawLineStartOf(text, start) + indent.length === start;
  const isOneLine = !isFirstOnLine && !text.slice(start, end).includes("\n") && !commentsOf(neighbour).after;
  const blank = isSpaced ? style.newline : "";
  const lineBreak = blank + style.newline + indent;
  const printed = isOneLine
    ? items.map((item) => printItem(item, style)).join(", ")
    : items.map((item) => printBracketed([item], style, false).join(style.newline + indent)).join(`,${lineBreak}`);
  const gap = isFirstOnLine ? lineBreak : " ";
  const { above, after } = commentsOf(neighbour);
  if (!isAfter) {
    if (above) return [{ at: above.start, text: `${indent}${printed},${blank}${style.newline}` }];
    return [{ at: start, text: `${printed},${gap}` }];
  }
  if (!after) return [{ at: end, text: `,${gap}${printed}` }];
  // The trailing comment stays on the neighbour's line.
  if (text.slice(end, after.start).includes(",")) return [{ at: after.end, text: `${lineBreak}${printed},` }];
  return [
    { at: end, text: "," },
    { at: after.end, text: lineBreak + printed },
  ];
}

export function insertionsBeside(
  neighbour: Member,
  isAfter: boolean,
  items: readonly Item[],
  options: InsertOptions,
): Insertion[] {
  if (neighbour.parent.isBlock) return [insertionInBlock(neighbour, isAfter, items, options)];
  return insertionsInBrackets(neighbour, isAfter, items, options);
}

/** For a collection in brackets that has no members, or whose members are all removed. */
export function insertionIntoEmpty({ source, start }: Collection, items: readonly Item[]): Insertion {
  const style = detectStyle(source);
  const outer = style.newline + leadingSpaceAt(source.text, start);
  const lines = printBracketed(items, style).map((line) => outer + style.indent + line);
  return { at: start + 1, text: lines.join("") + outer };
}

function isGlobalIgnores({ value, start, end, parent }: Member): boolean {
  if (value.kind === "object") return value.members.every(({ key }) => key === "ignores" || key === "name");
  return /^(?:globalIgnores|includeIgnoreFile)\(/u.test(parent.source.text.slice(start, end));
}

/**
 * Puts items at the start of a list that has members, but after its leading global ignores if other members follow.
 * `isAlsoAppended` says that the list gets items at its end too, which breaks a one-line list into several lines.
 */
export function insertionAtStart(list: Collection, items: readonly Item[], isAlsoAppended: boolean): Insertion {
  const { text } = list.source;
  const style = detectStyle(list.source);
  const next = list.members.find((member) => !isGlobalIgnores(member)) ?? list.members[0];
  const start = next?.start ?? list.start + 1;

  if (list.isBlock || startsLine(text, start)) {
    const lines = list.isBlock ? printBlock(items, style) : printBracketed(items, style, true);
    return {
      at: (next && commentsOf(next).above?.start) ?? rawLineStartOf(text, start),
      text: lines.map((line) => leadingSpaceAt(text, start) + line + style.newline).join(""),
    };
  }
  if (isAlsoAppended && !text.slice(list.start, list.end).includes("\n")) {
    const lineBreak = style.newline + leadingSpaceAt(text, list.start) + style.indent;
    const lines = printBracketed(items, style, true);
    return { at: list.start + 1, text: lines.map((line) => lineBreak + line).join("") };
  }
  return { at: start, text: items.map((item) => `${printItem(item, style)}, `).join("") };
}
