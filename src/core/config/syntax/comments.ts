import type { Collection, Member, SourceFile, Span } from "./tree.js";

/** The comments that belong to a member. */
export interface Comments {
  /** On the lines just above it, from the start of the first to the start of its own line. */
  above?: Span;
  /** Before it on its line. */
  before?: Span;
  /** After it on its line, with the spaces before them. */
  after?: Span;
  /** Their words, without the comment marks. */
  text: string;
}

const KEEP = /\bfind-rules-keep\b/u;
/** A setting that is commented out is nobody's comment. */
const OLD_SETTING =
  /^\s*(?:\/\/|#)\s*(?:["']?[\w@/-]+["']?\s*:\s*\[?\s*["']?(?:off|warn|error|[012])["']?\s*(?:[,\]]|$)|[\]}]+,?\s*$)/u;

function lineStartOf(text: string, offset: number): number {
  return offset === 0 ? 0 : text.lastIndexOf("\n", offset - 1) + 1;
}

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
      if (OLD_SETTING.test(line)) break;
      start = previous;
      continue;
    }
    const opening = line.endsWith("*/") ? text.lastIndexOf("/*", previous + line.length - 3) : -1;
    if (opening === -1 || text.slice(lineStartOf(text, opening), opening).trim() !== "") break;
    start = lineStartOf(text, opening);
  }
  return start < end ? { start, end } : undefined;
}

function wordsOf(text: string, spans: readonly (Span | undefined)[]): string {
  const lines = spans.flatMap((span) => (span ? text.slice(span.start, span.end).split("\n") : []));
  const bare = lines.map((line) => line.replace(/^\s*(?:\/\/+|#+|\/\*+|\*(?!\/))|\*\/\s*$/gu, "").trim());
  return bare.filter(Boolean).join(" ");
}

/** A member that shares its line with what comes before it has only the comments that touch it. */
export function commentsOf({ start, end, parent: { source, kind } }: Member): Comments {
  const { text } = source;
  const lineStart = lineStartOf(text, start);
  const lead = text.slice(lineStart, start);
  const inline = /\/\*(?:(?!\*\/).)*\*\/\s*$/u.exec(lead)?.[0] ?? "";
  const before = inline === "" ? undefined : { start: start - inline.length, end: start };
  const bareLead = lead.slice(0, lead.length - inline.length).trim();
  const startsLine = bareLead === "" || (kind === "array" && bareLead === "-");
  const above = startsLine ? commentsAbove(source, lineStart) : undefined;

  const trailing = new RegExp(`([ \\t]*,?)([ \\t]*(?:${lineCommentOf(source)}.*|/\\*.*?\\*/(?=[ \\t]*$)))`, "muy");
  trailing.lastIndex = end;
  const [, gap = "", comment] = (startsLine && trailing.exec(text)) || [];
  const after = comment === undefined ? undefined : { start: end + gap.length, end: end + gap.length + comment.length };
  return { above, before, after, text: wordsOf(text, [above, before, after]) };
}

/** Whether the comment above a member may be a heading: the member on the next line stays, and has no comment. */
export function mayHeadGroup(member: Member, removed: ReadonlySet<Member>): boolean {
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
function isMarked(source: SourceFile, { start, end }: Span): boolean {
  const { text } = source;
  const above = commentsAbove(source, lineStartOf(text, start));
  const restOfLine = (offset: number): string => /.*/uy.exec(text.slice(offset, offset + 2000))?.[0] ?? "";
  return [
    above && text.slice(above.start, above.end),
    text.slice(lineStartOf(text, start), start),
    restOfLine(start),
    restOfLine(end),
  ].some((part) => part !== undefined && KEEP.test(part));
}

/** Whether `// find-rules-keep` protects a setting, a layer, or one that holds it. */
export function isKept(written: Member | Collection): boolean {
  const isMember = "keySpan" in written;
  const { source } = isMember ? written.parent : written;
  if (!source.text.includes("find-rules-keep")) return false;
  if (!isMember) return written.holder ? isKept(written.holder) : !written.isBlock && isMarked(source, written);
  // A block in YAML ends on the line of its last member, and that line's comment is the member's.
  const isBlock = "isBlock" in written.value && written.value.isBlock;
  return isMarked(source, isBlock ? { start: written.start, end: written.start } : written) || isKept(written.parent);
}
