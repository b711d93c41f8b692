import { library } from "../util/index.js";

/** From `from` up to `to`, counted from 0. Empty where lines are only put in. */
interface LineSpan {
  from: number;
  to: number;
}

/** A fix often spans a whole function to keep others out of it, so only what differs is counted. */
function spanOfChange(before: string, after: string): LineSpan {
  const old = before.split("\n");
  const now = after.split("\n");
  const shared = Math.min(old.length, now.length);
  let head = 0;
  while (head < shared && old[head] === now[head]) head++;
  let tail = 0;
  while (head + tail < shared && old.at(-1 - tail) === now.at(-1 - tail)) tail++;
  return { from: head, to: old.length - tail };
}

function linesIn({ from, to }: LineSpan): number[] {
  return Array.from({ length: to - from }, (_, at) => from + at);
}

/** A text, and which of its lines fixes have rewritten so far. */
export class RewrittenLines {
  #lines = new Set<number>();

  constructor(public text: string) {}

  /** Whether the change from the text to `fixed` keeps to those lines. */
  contain(fixed: string): boolean {
    const span = spanOfChange(this.text, fixed);
    if (span.from === span.to) return this.#lines.has(span.from - 1) || this.#lines.has(span.from);
    return linesIn(span).every((line) => this.#lines.has(line));
  }

  /** Counts as rewritten all from the first line that one fix changes to the last, such as the body of an `else`. */
  mark(fixed: string): void {
    for (const line of linesIn(spanOfChange(this.text, fixed))) this.#lines.add(line);
  }

  moveTo(text: string): void {
    const lines = new Set<number>();
    let old = 0;
    let now = 0;
    for (const { added, removed, count } of library("diff").diffLines(this.text, text)) {
      for (let at = 0; at < count && !removed; at++) if (added || this.#lines.has(old + at)) lines.add(now + at);
      if (!added) old += count;
      if (!removed) now += count;
    }
    this.#lines = lines;
    this.text = text;
  }
}
