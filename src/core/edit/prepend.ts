import { commentsOf, type Collection, type Member } from "../config/index.js";
import { printBlock, printBracketed, printItem, styleOf, type Item } from "./style.js";

function onlyIgnores({ value, start, end, parent }: Member): boolean {
  if (value.kind === "object") return value.members.every(({ key }) => key === "ignores" || key === "name");
  return /^(?:globalIgnores|includeIgnoreFile)\(/u.test(parent.source.text.slice(start, end));
}

/**
 * The text that puts items at the start of a list which has members. Global ignores stay on top.
 * `isExtended` says that the list also gets items at its end, which spreads a list on one line over several.
 */
export function prepended(list: Collection, items: readonly Item[], isExtended: boolean): { at: number; text: string } {
  const { text } = list.source;
  const style = styleOf(list.source);
  const lineStartOf = (offset: number): number => text.lastIndexOf("\n", offset - 1) + 1;
  const indentAt = (offset: number): string => /^[ \t]*/u.exec(text.slice(lineStartOf(offset), offset))?.[0] ?? "";
  const next = list.members.find((member) => !onlyIgnores(member)) ?? list.members[0];
  const start = next?.start ?? list.start + 1;

  if (list.isBlock || text.slice(lineStartOf(start), start).trim() === "") {
    const lines = list.isBlock ? printBlock(items, style) : printBracketed(items, style, true);
    return {
      at: (next && commentsOf(next).above?.start) ?? lineStartOf(start),
      text: lines.map((line) => indentAt(start) + line + style.newline).join(""),
    };
  }
  if (isExtended && !text.slice(list.start, list.end).includes("\n")) {
    const lineBreak = style.newline + indentAt(list.start) + style.indent;
    const lines = printBracketed(items, style, true);
    return { at: list.start + 1, text: lines.map((line) => lineBreak + line).join("") };
  }
  return { at: start, text: items.map((item) => `${printItem(item, style)}, `).join("") };
}
