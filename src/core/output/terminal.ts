import type { ForegroundColorName, ModifierName } from "chalk";
import { library, unicodeEscape, type Status } from "../util/index.js";

type Ink = ForegroundColorName | ModifierName;

/** How results are to be shown. */
export interface OutputOptions {
  color: boolean;
  /** The terminal's; `undefined` for a pipe or a file. */
  width: number | undefined;
  verbose: boolean;
  docs: boolean;
}

export type Paint = (ink: Ink, text: string) => string;

export function painter({ color }: Pick<OutputOptions, "color">): Paint {
  if (!color) return (_ink, text) => text;
  const chalk = new (library("chalk").Chalk)({ level: 1 });
  return (ink, text) => chalk[ink](text);
}

export const STATUS_INKS: Record<Status, Ink> = { omitted: "cyan", off: "gray", warn: "yellow", error: "red" };

/** Users' text as one harmless line: it cannot move the cursor, or start a workflow command in a CI log. */
export function plain(text: string): string {
  const spell = (char: string): string => ({ "\n": "\\n", "\r": "\\r", "\t": "\\t" })[char] ?? unicodeEscape(char);
  return text.replace(/[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]|(?<=^\s*):(?=:)|#(?=#\[)/gu, spell);
}

/** A cell's text, and its ink if it has one. */
export type Cell = string | readonly [text: string, ink: Ink];

const WIDEST_CELL = 72;

/** Rows with their columns lined up. */
export function aligned(rows: readonly (readonly Cell[])[], paint: Paint, indent = ""): string[] {
  const texts = rows.map((row) => row.map((cell) => plain(typeof cell === "string" ? cell : cell[0])));
  const widthOf = (column: number): number => {
    const lengths = texts.map((row) => row[column]?.length ?? 0);
    // A very long cell stands out, and does not push every row wide.
    return lengths.reduce((widest, length) => Math.max(widest, length > WIDEST_CELL ? 1 : length), 0);
  };
  const widths = (texts[0] ?? []).map((_, column) => widthOf(column));
  return rows.map((row, at) => {
    const cells = row.flatMap((cell, column) => {
      const text = texts[at]?.[column] ?? "";
      const width = widths[column] ?? 0;
      if (width === 0) return [];
      return (
        (typeof cell === "string" || text === "" ? text : paint(cell[1], text)) +
        " ".repeat(Math.max(0, width - text.length))
      );
    });
    return (indent + cells.join("  ")).trimEnd();
  });
}

export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}
