// Questions about the line that contains an offset of a text.

/** The first line starts after the byte-order mark, if there is one. */
export function lineStartOf(text: string, offset: number): number {
  const lineBreak = text.lastIndexOf("\n", offset - 1);
  if (lineBreak !== -1) return lineBreak + 1;
  return text.startsWith("\uFEFF") ? 1 : 0;
}

/** The offset of the line break, or the length of the text for the last line. */
export function lineEndOf(text: string, offset: number): number {
  const length = text.slice(offset).search(/\r?\n/u);
  return length === -1 ? text.length : offset + length;
}

/** Where the whitespace directly before the offset starts, within the same line. */
export function startOfSpaceBefore(text: string, offset: number): number {
  const lineStart = lineStartOf(text, offset);
  return lineStart + text.slice(lineStart, offset).trimEnd().length;
}

/** Whether only whitespace precedes the offset on its line. */
export function startsLine(text: string, offset: number): boolean {
  return startOfSpaceBefore(text, offset) === lineStartOf(text, offset);
}

/** The indentation of the line. The dashes of YAML list items count as spaces. */
export function indentAt(text: string, offset: number): string {
  const lead = /^[ \t]*(?:- +)*/u.exec(text.slice(lineStartOf(text, offset), offset))?.[0] ?? "";
  return lead.replaceAll("-", " ");
}
