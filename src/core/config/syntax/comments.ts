// Finds the comments that belong to a member, including `find-rules-keep`, by looking at the text around the member.
import type { Collection, Member, SourceFile, Span } from "./tree.js";

/** The comments that belong to a member. */
interface Comments {
  /** The comment lines directly above the member. The span ends at the start of the member's line. */
  above?: Span;
  /** A block comment directly before the member, on the same line. */
  before?: Span;
  /** A comment after the member on the same line, including the spaces before the comment. */
  after?: Span;
  /** The text of all these comments, without comment markers. */
  text: string;
}

const KEEP_MARKER = /\bfind-rules-keep\b/u;
/** Matches a commented-out setting or closing bracket, which does not describe the member below it. */
const COMMENTED_OUT_SETTING =
  /^\s*(?:\/\/|#)\s*(?:["']?[\w@/-]+["']?\s*:\s*\[?\s*["']?(?:off|warn|error|[012])["']?\s*(?:[,\]]|$)|[\]}]+,?\s*$)/u;

function lineStartOf(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

/** The source of a regular expression for the start of a line comment. */
function lineCommentOf({ language }: SourceFile): string {
  return language === "yaml" ? "(?:#|//)" : "//";
}

/** The run of whole-line comments that ends just above the line that starts at `end`. */
function commentsAbove(source: SourceFile, end: number): Span | undefined {
  const { text } = source;
  const lineComment = new RegExp(`^\\s*${lineCommentOf(source)}`, "u");
  let start = end;
  while (start > 0) {
    const previous = lineStartOf(text, start - 1);
    const line = text.slice(previous, start).trimEnd();
    if (lineComment.test(line)) {
      if (COMMENTED_OUT_SETTING.test(line)) break;
      start = previous;
      continue;
    }
    const opening = line.endsWith("*/") ? text.lastIndexOf("/*", previous + line.length - 3) : -1;
    if (opening === -1 || text.slice(lineStartOf(text, opening), opening).trim() !== "") break;
    start = lineStartOf(text, opening);
  }
  return start < end ? { start, end } : undefined;
}

/** The comment that follows the offset `end` on the same line, perhaps after a comma. */
function commentAfter(source: SourceFile, end: number): Span | undefined {
  const trailing = new RegExp(`([ \\t]*,?)([ \\t]*(?:${lineCommentOf(source)}.*|/\\*.*?\\*/(?=[ \\t]*$)))`, "muy");
  trailing.lastIndex = end;
  const match = trailing.exec(source.text);
  if (!match) return undefined;
  const [whole, gap = ""] = match;
  return { start: end + gap.length, end: end + whole.length };
}

function commentTextOf(text: string, spans: readonly (Span | undefined)[]): string {
  const lines = spans.flatMap((span) => (span ? text.slice(span.start, span.end).split("\n") : []));
  const bare = lines.map((line) => line.replace(/^\s*(?:\/\/+|#+|\/\*+|\*(?!\/))|\*\/\s*$/gu, "").trim());
  return bare.filter(Boolean).join(" ");
}

/** Finds a member's comments. A member that is not the first thing on its line can only have a `before` comment. */
export function commentsOf({ start, end, parent: { source, kind } }: Member): Comments {
  const { text } = source;
  const lineStart = lineStartOf(text, start);
  const prefix = text.slice(lineStart, start);
  const inline = /\/\*(?:(?!\*\/).)*\*\/\s*$/u.exec(prefix)?.[0] ?? "";
  const before = inline === "" ? undefined : { start: start - inline.length, end: start };
  const codeBefore = prefix.slice(0, prefix.length - inline.length).trim();
  const startsLine = codeBefore === "" || (kind === "array" && codeBefore === "-");
  const above = startsLine ? commentsAbove(source, lineStart) : undefined;
  const after = startsLine ? commentAfter(source, end) : undefined;
  return { above, before, after, text: commentTextOf(text, [above, before, after]) };
}

/**
 * Whether the comment above a member may be a heading for the members below it too. That is the case if the next member
 * that is not `removed` follows with no blank line and no other comment.
 */
export function mayHaveGroupHeading(member: Member, removed: ReadonlySet<Member>): boolean {
  if (!commentsOf(member).above) return false;
  const { members, source } = member.parent;
  let previous = member;
  for (const next of members.slice(members.indexOf(member) + 1)) {
    const isNextLine = source.text.slice(previous.end, next.start).split("\n").length <= 2;
    if (!isNextLine || commentsOf(next).text !== "") return false;
    if (!removed.has(next)) return true;
    previous = next;
  }
  return false;
}

/** Whether a `find-rules-keep` comment is on the line where something starts or ends, or above it. */
function hasKeepComment(source: SourceFile, { start, end }: Span): boolean {
  const { text } = source;
  const above = commentsAbove(source, lineStartOf(text, start));
  const restOfLine = (offset: number): string => /.*/uy.exec(text.slice(offset, offset + 2000))?.[0] ?? "";
  return [
    above && text.slice(above.start, above.end),
    text.slice(lineStartOf(text, start), start),
    restOfLine(start),
    restOfLine(end),
  ].some((part) => part !== undefined && KEEP_MARKER.test(part));
}

/** Whether a `// find-rules-keep` comment protects a member or a collection, or anything that contains it. */
export function isKept(node: Member | Collection): boolean {
  const isMember = "keySpan" in node;
  const { source } = isMember ? node.parent : node;
  if (!source.text.includes("find-rules-keep")) return false;
  if (!isMember) return node.parentMember ? isKept(node.parentMember) : !node.isBlock && hasKeepComment(source, node);
  // A YAML block ends on the line of its last member, and a comment on that line belongs to that member only.
  const isBlock = "isBlock" in node.value && node.value.isBlock;
  const span = isBlock ? { start: node.start, end: node.start } : node;
  return hasKeepComment(source, span) || isKept(node.parent);
}
