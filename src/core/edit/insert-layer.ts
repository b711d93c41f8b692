import { commentsOf, type Collection, type Member } from "../config/index.js";
import type { Draft } from "./draft.js";
import { printBlock, printBracketed, printItem, styleOf, type Item } from "./style.js";

interface Insertion {
  at: number;
  text: string;
}

function lineStartOf(text: string, offset: number): number {
  return text.lastIndexOf("\n", offset - 1) + 1;
}

function indentAt(text: string, offset: number): string {
  return /^[ \t]*/u.exec(text.slice(lineStartOf(text, offset), offset))?.[0] ?? "";
}

interface Layout {
  /** A blank line stands between one member and the next. */
  isSpaced?: boolean;
}

/** Whole lines, which no removal of the lines around them can disturb. */
function inBlock(neighbour: Member, isAfter: boolean, items: readonly Item[], { isSpaced }: Layout): Insertion {
  const { source, kind } = neighbour.parent;
  const { text } = source;
  const style = styleOf(source);
  const start = kind === "array" ? text.lastIndexOf("-", neighbour.start - 1) : neighbour.start;
  const indent = " ".repeat(start - lineStartOf(text, start));
  const blank = isSpaced ? [style.newline] : [];
  const lines = items.flatMap((item) => {
    const printed = printBlock([item], style).map((line) => indent + line + style.newline);
    return isAfter ? [...blank, ...printed] : [...printed, ...blank];
  });
  if (!isAfter) return { at: commentsOf(neighbour).above?.start ?? lineStartOf(text, start), text: lines.join("") };
  const lineEnd = text.indexOf("\n", neighbour.end - 1);
  if (lineEnd === -1) return { at: text.length, text: style.newline + lines.join("") };
  return { at: lineEnd + 1, text: lines.join("") };
}

/** After a neighbour, they go before its comma, so that they are right whatever becomes of that. */
function inBrackets(neighbour: Member, isAfter: boolean, items: readonly Item[], { isSpaced }: Layout): Insertion[] {
  const { start, end, parent } = neighbour;
  const { text } = parent.source;
  const style = styleOf(parent.source);
  const indent = indentAt(text, start);
  const startsLine = lineStartOf(text, start) + indent.length === start;
  const isOneLine = !startsLine && !text.slice(start, end).includes("\n") && !commentsOf(neighbour).after;
  const blank = isSpaced ? style.newline : "";
  const lineBreak = blank + style.newline + indent;
  const printed = isOneLine
    ? items.map((item) => printItem(item, style)).join(", ")
    : items.map((item) => printBracketed([item], style, false).join(style.newline + indent)).join(`,${lineBreak}`);
  const gap = startsLine ? lineBreak : " ";
  const { above, after } = commentsOf(neighbour);
  if (!isAfter)
    return [
      above
        ? { at: above.start, text: `${indent}${printed},${blank}${style.newline}` }
        : { at: start, text: `${printed},${gap}` },
    ];
  if (!after) return [{ at: end, text: `,${gap}${printed}` }];
  // The comment stays on the neighbour's line.
  if (text.slice(end, after.start).includes(",")) return [{ at: after.end, text: `${lineBreak}${printed},` }];
  return [
    { at: end, text: "," },
    { at: after.end, text: lineBreak + printed },
  ];
}

function inEmptied({ source, start }: Collection, items: readonly Item[]): Insertion {
  const style = styleOf(source);
  const outer = style.newline + indentAt(source.text, start);
  const lines = printBracketed(items, style).map((line) => outer + style.indent + line);
  return { at: start + 1, text: lines.join("") + outer };
}

/** Adds items after a member, or else first. The draft's removals must be complete: only what stays is a neighbour. */
export function insertItems(
  draft: Draft,
  collection: Collection,
  after: Member | undefined,
  items: readonly Item[],
  layout: Layout = {},
): void {
  const { members, source, isBlock, holder } = collection;
  const { removals } = draft;
  if (holder) removals.delete(holder);
  // An emptied block would be written as `[]`.
  if (isBlock && after && members.every((member) => removals.has(member))) removals.delete(after);

  const upTo = after ? members.indexOf(after) + 1 : 0;
  const previous = members.slice(0, upTo).findLast((member) => !removals.has(member));
  const neighbour = previous ?? members.find((member) => !removals.has(member));
  const insertions = neighbour
    ? [(isBlock ? inBlock : inBrackets)(neighbour, neighbour === previous, items, layout)].flat()
    : [inEmptied(collection, items)];
  draft.insertions.push(...insertions.map((insertion) => ({ source, ...insertion })));
}
