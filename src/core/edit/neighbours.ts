// Adds "off" settings to a `rules` object, and imitates the settings that are already there: their order, their
// spelling of "off", their comments and the blank lines between them.
import { commentsOf, type Member } from "../config/index.js";
import type { Rule } from "../eslint/index.js";
import { compareText, groupBy, type Json } from "../util/index.js";
import { insertItems, type Draft } from "./draft.js";
import { startsLine } from "./lines.js";
import type { Item } from "./style.js";

/** A list counts as sorted if this share of its adjacent keys is in order. Lists sorted by hand have a few mistakes. */
const SORTED_SHARE = 0.75;
const URL_LINE = /https?:\/\//u;

function isTrueForMost<Element>(items: readonly Element[], test: (item: Element) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

function keyOf({ key }: Member): string {
  return key ?? "";
}

function isSorted(members: readonly Member[]): boolean {
  const keys = members.map(keyOf);
  const ascending = keys.slice(1).filter((key, index) => compareText(keys[index] ?? "", key) <= 0);
  return ascending.length >= (keys.length - 1) * SORTED_SHARE;
}

/**
 * The index at which to insert a key. In a sorted list, this is the index that leaves the fewest neighbours on the
 * wrong side of the key. In any other list, it is the end.
 */
function positionAmong(neighbours: readonly Member[], key: string): number {
  if (!isSorted(neighbours)) return neighbours.length;
  let best = { position: 0, score: 0 };
  let score = 0;
  for (const [index, neighbour] of neighbours.entries()) {
    score += compareText(keyOf(neighbour), key) < 0 ? 1 : -1;
    if (score > best.score) best = { position: index + 1, score };
  }
  return best.position;
}

function textOfValue({ parent, keySpan, end }: Member): string {
  return parent.source.text.slice(keySpan.end, end).replace(/^[\s\]]*:\s*/u, "");
}

/** Chooses between `"off"`, `0`, `["off"]` and `[0]` by what most neighbours use. */
function chooseOffValue(neighbours: readonly Member[]): Json {
  const values = neighbours.map(textOfValue);
  const turnedOff = values.filter((value) => /^\[?\s*(?:0|["']?off)\b/u.test(value));
  const off = isTrueForMost(turnedOff, (value) => /^\[?\s*0/u.test(value)) ? 0 : "off";
  const withoutOptions = values.filter((value) => /^\[?\s*["']?\w+["']?\s*\]?$/u.test(value));
  return isTrueForMost(withoutOptions, (value) => value.startsWith("[")) ? [off] : off;
}

function commentLinesAbove(member: Member): string[] {
  const { above } = commentsOf(member);
  const text = above ? member.parent.source.text.slice(above.start, above.end) : "";
  return text
    .split("\n")
    .map((line) => line.replace(/^[\s/#*]+/u, "").trim())
    .filter(Boolean);
}

/** The comment for a new setting: the rule's description, its URL or both, if the neighbours have such comments. */
function chooseComment(neighbours: readonly Member[], { description, url }: Rule): string[] {
  const comments = neighbours.map(commentLinesAbove);
  const sentences = comments
    .map((lines) => lines.find((line) => !URL_LINE.test(line)))
    .filter((line) => line !== undefined);
  const lines: string[] = [];
  if (description !== null && sentences.length * 2 > neighbours.length) {
    const startsInLowerCase = isTrueForMost(sentences, (sentence) => /^\p{Ll}/u.test(sentence));
    lines.push(
      startsInLowerCase ? description.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase()) : description,
    );
  }
  // In a config that describes its rules, older settings often lack the URL that newer ones have, so fewer are needed.
  const requiredShare = lines.length > 0 ? 0.25 : 0.5;
  const withUrl = comments.filter((comment) => comment.some((line) => URL_LINE.test(line)));
  if (url !== null && withUrl.length > neighbours.length * requiredShare) lines.push(url);
  return lines;
}

function hasBlankLineAbove(member: Member): boolean {
  const start = commentsOf(member).above?.start ?? member.start;
  return /\n[ \t]*\r?\n[ \t]*$/u.test(member.parent.source.text.slice(Math.max(0, start - 200), start));
}

/** Adds an "off" for each rule. The `neighbours` must be members of one object, in source order. */
export function declareOffAmong(neighbours: readonly Member[], rules: readonly Rule[], draft: Draft): void {
  const [first] = neighbours;
  if (!first) return;
  const { parent } = first;
  const value = chooseOffValue(neighbours);
  const isSpaced = isTrueForMost(neighbours.slice(1), hasBlankLineAbove);
  const sorted = rules.toSorted((a, b) => compareText(a.id, b.id));
  const toItem = (rule: Rule): Item => ({ key: rule.id, value, comment: chooseComment(neighbours, rule) });
  // Appending gives each setting a line of its own, where inserting could put hundreds on one.
  if (!parent.isBlock && !parent.members.every(({ start }) => startsLine(parent.source.text, start))) {
    draft.append(parent, ...sorted.map(toItem));
    return;
  }
  for (const [position, group] of groupBy(sorted, ({ id }) => positionAmong(neighbours, id))) {
    const previous = neighbours[position - 1] ?? parent.members[parent.members.indexOf(first) - 1];
    insertItems(draft, parent, previous, group.map(toItem), { isSpaced });
  }
}
