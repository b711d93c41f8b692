import type { Span } from "../../../../core/config/index.js";

/** A comment's span, with the line that it has to itself or the spaces before it, and in JSX its braces. */
export function withItsSpace(text: string, { start, end }: Span): Span {
  const lineStart = text.lastIndexOf("\n", start - 1) + 1;
  const head = text.slice(lineStart, start);
  const [tail = ""] = /^.*(?:\r?\n)?/u.exec(text.slice(end)) ?? [];
  const isInJsx =
    /(?:(?<!=)>|\})\s*\{$/u.test(text.slice(Math.max(0, start - 200), start)) && /^\}\s*[<{]/u.test(text.slice(end));
  const isAlone = (head + tail).trim() === "" || (isInJsx && head.trim() + tail.trim() === "{}");
  if (!isAlone)
    return {
      start: lineStart + (head.trim() === "" ? head : head.trimEnd()).length,
      end: end + (head.trim() === "" ? tail.length - tail.trimStart().length : 0),
    };
  // Between two blank lines, or at the top, it takes one of them along.
  const blank = /^[ \t]*\r?\n/u.exec(text.slice(end + tail.length))?.[0] ?? "";
  const isAfterGap = /(?:^|\n[ \t]*\r?\n|[{[(]\r?\n)$/u.test(text.slice(Math.max(0, lineStart - 200), lineStart));
  return {
    start: lineStart + Number(head.startsWith("\uFEFF")),
    end: end + tail.length + (isAfterGap ? blank.length : 0),
  };
}

/** The directive comment around an offset. */
export function commentAround(text: string, offset: number): Span {
  const opening = [...text.slice(0, offset).matchAll(/(\/\/|\/\*|<!--|#)\s*eslint/gu)].at(-1);
  const closing = ({ "/*": /\*\//u, "<!--": /-->/u }[opening?.[1] ?? ""] ?? /(?=\r?\n|$)/u).exec(text.slice(offset));
  return { start: opening?.index ?? offset, end: offset + (closing ? closing.index + closing[0].length : 0) };
}
