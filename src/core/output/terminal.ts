// Colours, escapes and aligns the text that is printed to a terminal or a CI log.
import type { ForegroundColorName, ModifierName } from "chalk";
import type { Edit } from "../edit/index.js";
import { loadLibrary, unicodeEscape, type Status } from "../util/index.js";

type TextStyle = ForegroundColorName | ModifierName;

/** How results are to be shown. */
export interface OutputOptions {
  color: boolean;
  /** The width of the terminal, or `undefined` if the output goes to a pipe or a file. */
  width: number | undefined;
  verbose: boolean;
  /** Show links to the documentation of rules. */
  docs: boolean;
}

export type Paint = (style: TextStyle, text: string) => string;

/** Returns a function that styles text, or that leaves it unchanged if colour is off. */
export function painter({ color }: Pick<OutputOptions, "color">): Paint {
  if (!color) return (_style, text) => text;
  const chalk = new (loadLibrary("chalk").Chalk)({ level: 1 });
  return (style, text) => chalk[style](text);
}

export const STATUS_COLORS: Record<Status, TextStyle> = { omitted: "cyan", off: "gray", warn: "yellow", error: "red" };

const SHORT_ESCAPES: Partial<Record<string, string>> = { "\n": "\\n", "\r": "\\r", "\t": "\\t" };

/**
 * Escapes text from the user's project, so that it is safe to print as one line. The result cannot move the cursor,
 * change the direction of the text, or start a workflow command (`::` or `##[`) in a CI log.
 */
export function escapeLine(text: string): string {
  return text.replace(
    /[\p{Cc}\u2028\u2029\u202a-\u202e\u2066-\u2069]|(?<=^\s*):(?=:)|#(?=#\[)/gu,
    (char) => SHORT_ESCAPES[char] ?? unicodeEscape(char),
  );
}

/** The text of a table cell, with an optional style. */
export type Cell = string | readonly [text: string, style: TextStyle];

const MAX_COLUMN_WIDTH = 72;

/** Formats rows as lines with aligned columns. Escapes each cell, and leaves out columns that are empty. */
export function alignColumns(rows: readonly (readonly Cell[])[], paint: Paint, indent = ""): string[] {
  const texts = rows.map((row) => row.map((cell) => escapeLine(typeof cell === "string" ? cell : cell[0])));
  const widthOf = (column: number): number => {
    const lengths = texts.map((row) => row[column]?.length ?? 0);
    // A very long cell overflows its column instead of widening every row. It counts as 1, so the column is not empty.
    return lengths.reduce((widest, length) => Math.max(widest, length > MAX_COLUMN_WIDTH ? 1 : length), 0);
  };
  const widths = (texts[0] ?? []).map((_, column) => widthOf(column));
  return rows.map((row, rowIndex) => {
    const cells: string[] = [];
    for (const [column, cell] of row.entries()) {
      const width = widths[column] ?? 0;
      if (width === 0) continue;
      const text = texts[rowIndex]?.[column] ?? "";
      const styled = typeof cell === "string" || text === "" ? text : paint(cell[1], text);
      cells.push(styled + " ".repeat(Math.max(0, width - text.length)));
    }
    return (indent + cells.join("  ")).trimEnd();
  });
}

export function joinLines(lines: readonly string[]): string {
  return lines.map((line) => `${line}\n`).join("");
}

/** Formats a result for `--format json`. */
export function formatJson(result: unknown): string {
  // `JSON.stringify` does not escape these control characters, and a terminal would interpret them.
  return `${JSON.stringify(result, null, 2).replace(/[\u007f-\u009f]/gu, unicodeEscape)}\n`;
}

const PATCH_LINE_STYLES: Partial<Record<string, TextStyle>> = { "+": "green", "-": "red", "@": "cyan" };

/** Formats edits as a unified diff. Without a terminal or colour, nothing is escaped, so `git apply` accepts it. */
export function editsAsPatch(edits: readonly Edit[], options: OutputOptions): string {
  const patch = edits.map(({ diff }) => diff).join("");
  if (options.width === undefined && !options.color) return patch;
  const paint = painter(options);
  return patch.replace(/^(.)(.*)/gmu, (_line, mark: string, rest: string) => {
    const line = mark + rest.split("\t").map(escapeLine).join("\t");
    const style = PATCH_LINE_STYLES[mark];
    return style ? paint(style, line) : line;
  });
}
