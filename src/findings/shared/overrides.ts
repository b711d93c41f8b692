// What `needless-override` and `broad-override` have in common.
import type { Problem } from "../../core/finding/index.js";

export interface Override {
  /** How many files the exception governs. */
  files: number;
  /** The reason that its author gave. */
  comment: string | undefined;
}

const GUESS = "That its options are laxer is a guess from their names";
const LONGEST_QUOTE = 120;

function quoteComment(comment: string | undefined): string {
  if (comment === undefined) return "";
  const words = comment.length > LONGEST_QUOTE ? `${comment.slice(0, LONGEST_QUOTE).trimEnd()}...` : comment;
  return ` Its comment says: "${words}"${/[.!?]$/u.test(words) ? "" : "."}`;
}

/** `advice` is in the imperative, and `flags` carry it out. */
export function adviseOnOverride(
  advice: string,
  flags: string | undefined,
  { isGuess, data: { comment } }: Problem<Override>,
): string {
  if (isGuess) return `${quoteComment(comment)} ${GUESS}; if they are, ${advice}.`;
  if (comment === undefined)
    return ` ${advice.charAt(0).toUpperCase()}${advice.slice(1)}${flags ? `, which ${flags} does` : ""}.`;
  const how = flags === undefined ? "" : ` with ${flags} --commented`;
  return `${quoteComment(comment)} If that holds, add find-rules-keep to the comment; if not, ${advice}${how}.`;
}
