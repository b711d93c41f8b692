// Finds the range of source text to delete when a comment is removed.
import type { Span } from "../../../../core/config/index.js";

/**
 * Extends a comment's span to its whole line if the comment is alone there, which in JSX includes its braces. Otherwise
 * the span gains the spaces before the comment, or those after it if the comment starts the line.
 */
export function withSurroundingSpace(text: string, { start, end }: Span): Span {
  const lineStart = text.lastIndexOf("\n", start - 1) + 1;
  const head = text.slice(lineStart, start);
  const [tail = ""] = /^.*(?:\r?\n)?/u.exec(text.slice(end)) ?? [];
  const isInJsx =
    /(?:(?<!=)>|\})\s*\{$/u.test(text.slice(Math.max(0, start - 200), start)) && /^\}\s*[<{]/u.test(text.slice(end));
  const isAlone = (head + tail).trim() === "" || (isInJsx && head.trim() + tail.trim() === "{}");
  if (!isAlone) {
    if (head.trim() === "") return { start, end: end + tail.length - tail.trimStart().length };
    return { start: lineStart + head.trimEnd().length, end };
  }
  // After a blank line, an opening bracket or the start of the file, a following blank line is removed too.
  const blank = /^[ \t]*\r?\n/u.exec(text.slice(end + tail.length))?.[0] ?? "";
  const isAfterGap = /(?:^|\n[ \t]*\r?\n|[{[(]\r?\n)$/u.test(text.slice(Math.max(0, lineStart - 200), lineStart));
  return {
    start: lineStart + Number(head.startsWith("\uFEFF")),
    end: end + tail.length + (isAfterGap ? blank.length : 0),
  };
}

/** Returns the span of the directive comment that contains `offset`. */
export function commentAround(text: string, offset: number): Span {
  const opening = [...text.slice(0, offset).matchAll(/(\/\/|\/\*|<!--|#)\s*eslint/gu)].at(-1);
  const terminator = { "/*": /\*\//u, "<!--": /-->/u }[opening?.[1] ?? ""] ?? /(?=\r?\n|$)/u;
  const closing = terminator.exec(text.slice(offset));
  return { start: opening?.index ?? offset, end: offset + (closing ? closing.index + closing[0].length : 0) };
}
