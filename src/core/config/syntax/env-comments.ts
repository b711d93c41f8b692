import { loadLibrary, tryOrUndefined } from "../../util/index.js";
import type { Span } from "./tree.js";

interface EnvComment extends Span {
  /** The environments that the comment turns on. */
  names: string[];
}

/** The offset of each comment in a script, or `undefined` if the text does not parse. */
function findCommentStarts(text: string, plugins: ("jsx" | "typescript")[]): number[] | undefined {
  return tryOrUndefined(() => {
    const { comments } = loadLibrary("@babel/parser").parse(text, {
      sourceType: "unambiguous",
      errorRecovery: true,
      plugins,
    });
    return comments?.map(({ start }) => start ?? 0);
  });
}

/** For `node, mocha: true, browser: false -- a description`, returns `node` and `mocha`. */
function parseEnabledNames(body: string): string[] {
  const withoutDescription = body.replace(/\s-{2,}\s[^]*/u, "");
  const entries = [...withoutDescription.matchAll(/([\w@/-]+)(?:\s*:\s*(\w+))?/gu)];
  return entries.filter(([, , value]) => value !== "false").map(([, name = ""]) => name);
}

/** Finds the `eslint-env` comments of a file. */
export function envCommentsIn(text: string): EnvComment[] {
  const matches = [...text.matchAll(/\/\*\s*eslint-env\s([^]*?)\*\//gu)];
  if (matches.length === 0) return [];
  // Text in a string can look like a comment, so the parser confirms each match. If parsing fails, all matches count.
  const starts = findCommentStarts(text, ["jsx", "typescript"]) ?? findCommentStarts(text, ["typescript"]);
  return matches
    .filter(({ index }) => starts?.includes(index) ?? true)
    .map(({ 0: whole, 1: body = "", index }) => ({
      start: index,
      end: index + whole.length,
      names: parseEnabledNames(body),
    }));
}
