import { commentsOf, type Collection, type Member } from "../../core/config/index.js";

/** A comment on a layer with more settings than this is not about each of them. */
const SMALL_LAYER = 3;
const SELECTING_KEYS = ["files", "ignores", "excludedFiles"];
/** These speak to a tool, and give no reason. */
const FOR_TOOLS = /^(?:eslint-(?:dis|en)able|prettier-ignore|biome-ignore|@ts-|@type\b|@satisfies\b)/u;

function wordsOn(member: Member): string {
  // A block in YAML ends on the line of its last member, and that line's comment is the member's.
  const isBlock = "isBlock" in member.value && member.value.isBlock;
  if (!isBlock) return commentsOf(member).text;
  const { text } = member.parent.source;
  const [, onKey = ""] = /^[^\n#]* #+(.*)/u.exec(text.slice(member.start, member.end)) ?? [];
  return commentsOf({ ...member, end: member.start }).text || onKey.trim();
}

/** As in `rules: { // for the old code`. */
function wordsAfterBracket({ source, start, end }: Collection): string {
  return /^\{[ \t]*\/\/(.*)/u.exec(source.text.slice(start, end))?.[1]?.trim() ?? "";
}

/** The comment above `const tests = {`. */
function wordsOnVariable(layer: Collection): string {
  const { text } = layer.source;
  const start = text.lastIndexOf("\n", layer.start) + 1;
  const [first] = layer.members;
  if (!first || !/^(?:export )?(?:const|let|var) /u.test(text.slice(start, layer.start))) return "";
  return commentsOf({ ...first, start, end: start }).text;
}

function wordsOnLayer(rules: Collection): string[] {
  const key = rules.holder;
  if (key?.key !== "rules" || rules.members.length > SMALL_LAYER) return [];
  const layer = key.parent;
  const item = layer.holder?.parent.kind === "array" ? wordsOn(layer.holder) : wordsOnVariable(layer);
  const selecting = layer.members.filter((member) => SELECTING_KEYS.includes(member.key ?? ""));
  return [wordsAfterBracket(rules), wordsOn(key), wordsAfterBracket(layer), item, ...selecting.map(wordsOn)];
}

/** What the author wrote about a setting: its own comment, or else that of its small layer. */
export function reasonFor(member: Member): string | undefined {
  return [commentsOf(member).text, ...wordsOnLayer(member.parent)].find(
    (words) => words !== "" && !FOR_TOOLS.test(words),
  );
}
