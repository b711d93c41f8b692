import { loadLibrary } from "../util/index.js";

/** A range of zero-based lines that excludes `to`. It is empty for a change that only inserts lines. */
interface LineSpan {
  from: number;
  to: number;
}

/**
 * Returns the lines of `before` that differ in `after`. The fix's own range is no use here: it often covers a whole
 * function, to keep other fixes out of that function.
 */
function spanOfChange(before: string, after: string): LineSpan {
  const oldLines = before.split("\n");
  const newLines = after.split("\n");
  const shorterLength = Math.min(oldLines.length, newLines.length);
  let head = 0;
  while (head < shorterLength && oldLines[head] === newLines[head]) head++;
  let tail = 0;
  while (head + tail < shorterLength && oldLines.at(-1 - tail) === newLines.at(-1 - tail)) tail++;
  return { from: head, to: oldLines.length - tail };
}

function linesIn({ from, to }: LineSpan): number[] {
  return Array.from({ length: to - from }, (_, index) => from + index);
}

/** Tracks which lines of a text have been rewritten, over several passes of fixes. */
export class RewrittenLines {
  #lines = new Set<number>();

  constructor(public text: string) {}

  /** Whether the change from `text` to `fixed` affects only rewritten lines, or only inserts lines next to one. */
  containsChange(fixed: string): boolean {
    const span = spanOfChange(this.text, fixed);
    if (span.from === span.to) return this.#lines.has(span.from - 1) || this.#lines.has(span.from);
    return linesIn(span).every((line) => this.#lines.has(line));
  }

  /** Marks everything from the first to the last line that one fix changes, such as the whole body of an `else`. */
  markChange(fixed: string): void {
    for (const line of linesIn(spanOfChange(this.text, fixed))) this.#lines.add(line);
  }

  /** Replaces the text. The marked lines keep their marks as they move, and added or changed lines are marked too. */
  update(text: string): void {
    const lines = new Set<number>();
    let oldLine = 0;
    let newLine = 0;
    for (const { added, removed, count } of loadLibrary("diff").diffLines(this.text, text)) {
      if (removed) {
        oldLine += count;
        continue;
      }
      for (let offset = 0; offset < count; offset++)
        if (added || this.#lines.has(oldLine + offset)) lines.add(newLine + offset);
      if (!added) oldLine += count;
      newLine += count;
    }
    this.#lines = lines;
    this.text = text;
  }
}
