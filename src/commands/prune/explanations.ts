// Finds the comment in which a config's author explains a setting.
import { commentsOf, type Collection, type Member } from "../../core/config/index.js";

/** A comment on a layer with more settings than this is not taken to explain each of them. */
const MAX_SETTINGS_PER_COMMENT = 3;
const SELECTOR_KEYS = ["files", "ignores", "excludedFiles"];
/** Comments that are instructions for a tool, and so explain nothing. */
const TOOL_DIRECTIVE = /^(?:eslint-(?:dis|en)able|prettier-ignore|biome-ignore|@ts-|@type\b|@satisfies\b)/u;

function commentOnMember(member: Member): string {
  // A YAML block ends on the line of its last member, and a comment on that line belongs to that member. So only the
  // comments above the block's key, or on the same line as the key, count.
  const isBlock = "isBlock" in member.value && member.value.isBlock;
  if (!isBlock) return commentsOf(member).text;
  const { text } = member.parent.source;
  const [, onKey = ""] = /^[^\n#]* #+(.*)/u.exec(text.slice(member.start, member.end)) ?? [];
  return commentsOf({ ...member, end: member.start }).text || onKey.trim();
}

/** Returns the comment after an opening brace, as in `rules: { // for the old code`. */
function commentAfterBrace({ source, start, end }: Collection): string {
  return /^\{[ \t]*\/\/(.*)/u.exec(source.text.slice(start, end))?.[1]?.trim() ?? "";
}

/** Returns the comment above the declaration of the layer's variable, such as `const tests = {`. */
function commentOnVariable(layer: Collection): string {
  const { text } = layer.source;
  const start = text.lastIndexOf("\n", layer.start) + 1;
  const [first] = layer.members;
  if (!first || !/^(?:export )?(?:const|let|var) /u.test(text.slice(start, layer.start))) return "";
  return commentsOf({ ...first, start, end: start }).text;
}

/** Returns the comments on a small layer, starting with the one closest to its rules. */
function commentsOnLayer(rules: Collection): string[] {
  const key = rules.parentMember;
  if (key?.key !== "rules" || rules.members.length > MAX_SETTINGS_PER_COMMENT) return [];
  const layer = key.parent;
  const layerComment =
    layer.parentMember?.parent.kind === "array" ? commentOnMember(layer.parentMember) : commentOnVariable(layer);
  const selectors = layer.members.filter((member) => SELECTOR_KEYS.includes(member.key ?? ""));
  return [
    commentAfterBrace(rules),
    commentOnMember(key),
    commentAfterBrace(layer),
    layerComment,
    ...selectors.map(commentOnMember),
  ];
}

/** Returns the setting's own comment, or else a comment on its layer if the layer has only a few settings. */
export function findExplanation(member: Member): string | undefined {
  return [commentsOf(member).text, ...commentsOnLayer(member.parent)].find(
    (comment) => comment !== "" && !TOOL_DIRECTIVE.test(comment),
  );
}
