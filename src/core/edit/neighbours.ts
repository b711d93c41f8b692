// Writes a new "off" among the settings of a `rules` object, in the way that those are written.
import { commentsOf, type Member } from "../config/index.js";
import type { Rule } from "../eslint/index.js";
import { compareText, groupBy, type Json } from "../util/index.js";
import type { Draft } from "./draft.js";
import { insertItems } from "./insert-layer.js";
import type { Item } from "./style.js";

/** A list that is kept in order by hand has a few keys out of place. */
const SORTED_SHARE = 0.75;
const URL_LINE = /https?:\/\//u;

function holdsForMost<Each>(items: readonly Each[], test: (item: Each) => boolean): boolean {
  return items.filter(test).length * 2 > items.length;
}

function keyOf({ key }: Member): string {
  return key ?? "";
}

function isSorted(members: readonly Member[]): boolean {
  const keys = members.map(keyOf);
  const ascending = keys.slice(1).filter((key, at) => compareText(keys[at] ?? "", key) <= 0);
  return ascending.length >= (keys.length - 1) * SORTED_SHARE;
}

/** How many of the neighbours come before a new key. In a sorted list, that leaves the fewest on the wrong side of it. */
function positionAmong(neighbours: readonly Member[], key: string): number {
  if (!isSorted(neighbours)) return neighbours.length;
  let best = { position: 0, score: 0 };
  let score = 0;
  for (const [at, neighbour] of neighbours.entries()) {
    score += compareText(keyOf(neighbour), key) < 0 ? 1 : -1;
    if (score > best.score) best = { position: at + 1, score };
  }
  return best.position;
}

function textOfValue({ parent, keySpan, end }: Member): string {
  return parent.source.text.slice(keySpan.end, end).replace(/^[\s\]]*:\s*/u, "");
}

/** `"off"`, `0`, or either in brackets. */
function offLike(neighbours: readonly Member[]): Json {
  const values = neighbours.map(textOfValue);
  const turnedOff = values.filter((value) => /^\[?\s*(?:0|["']?off)\b/u.test(value));
  const off = holdsForMost(turnedOff, (value) => /^\[?\s*0/u.test(value)) ? 0 : "off";
  const bare = values.filter((value) => /^\[?\s*["']?\w+["']?\s*\]?$/u.test(value));
  return holdsForMost(bare, (value) => value.startsWith("[")) ? [off] : off;
}

function commentLinesAbove(member: Member): string[] {
  const { above } = commentsOf(member);
  const text = above ? member.parent.source.text.slice(above.start, above.end) : "";
  return text
    .split("\n")
    .map((line) => line.replace(/^[\s/#*]+/u, "").trim())
    .filter(Boolean);
}

/** The rule's description, its link, or both, if most neighbours have the like above them. */
function commentLike(neighbours: readonly Member[], { description, url }: Rule): string[] {
  const comments = neighbours.map(commentLinesAbove);
  const sentences = comments.flatMap((lines) => lines.find((line) => !URL_LINE.test(line)) ?? []);
  const lines: string[] = [];
  if (description !== null && sentences.length * 2 > neighbours.length) {
    const startsInLowerCase = holdsForMost(sentences, (sentence) => /^\p{Ll}/u.test(sentence));
    lines.push(
      startsInLowerCase ? description.replace(/^\p{Lu}(?=\p{Ll})/u, (first) => first.toLowerCase()) : description,
    );
  }
  // Where comments are the custom, older settings often lack the link that newer ones have.
  const linked = comments.filter((each) => each.some((line) => URL_LINE.test(line)));
  if (url !== null && linked.length * (lines.length > 0 ? 4 : 2) > neighbours.length) lines.push(url);
  return lines;
}

function startsLine({ parent: { source }, start }: Member): boolean {
  return source.text.slice(source.text.lastIndexOf("\n", start) + 1, start).trim() === "";
}

function hasBlankLineAbove(member: Member): boolean {
  const start = commentsOf(member).above?.start ?? member.start;
  return /\n[ \t]*\r?\n[ \t]*$/u.test(member.parent.source.text.slice(Math.max(0, start - 200), start));
}

/** `neighbours` are settings of one object, in the order in which they are written. */
export function declareOffAmong(neighbours: readonly Member[], rules: readonly Rule[], draft: Draft): void {
  const [first] = neighbours;
  if (!first) return;
  const { parent } = first;
  const value = offLike(neighbours);
  const isSpaced = holdsForMost(neighbours.slice(1), hasBlankLineAbove);
  const sorted = rules.toSorted((a, b) => compareText(a.id, b.id));
  const toItem = (rule: Rule): Item => ({ key: rule.id, value, comment: commentLike(neighbours, rule) });
  // Appending gives each setting a line of its own, where inserting could put hundreds on one.
  if (!parent.isBlock && !parent.members.every(startsLine)) {
    draft.append(parent, ...sorted.map(toItem));
    return;
  }
  for (const [position, alike] of groupBy(sorted, ({ id }) => positionAmong(neighbours, id))) {
    const previous = neighbours[position - 1] ?? parent.members[parent.members.indexOf(first) - 1];
    insertItems(draft, parent, previous, alike.map(toItem), { isSpaced });
  }
}
