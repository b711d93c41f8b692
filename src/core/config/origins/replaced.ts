import { isRecord } from "../../util/index.js";
import type { Collection, Member } from "../syntax/tree.js";
import { isAbsent, type Evaluator, type Known } from "./evaluator.js";

/** A value that a layer's literal gives to one of its keys, by that key or by a spread. */
export interface Assignment {
  member: Member;
  package: string | null;
  /** As far as it is known; `undefined` if it is no object. */
  value: Record<string, unknown> | undefined;
  /** No code has a say in which keys it has. */
  hasKnownKeys: boolean;
}

type Read = Pick<Assignment, "value" | "hasKnownKeys">;

const UNREAD: Read = { value: undefined, hasKnownKeys: false };
/** As deep as `parserOptions.ecmaFeatures.jsx`. */
const DEPTH = 3;

function read(known: Known, evaluator: Evaluator, depth: number): Read {
  if (known.kind === "external" && isRecord(known.value)) return { value: known.value, hasKnownKeys: true };
  if (known.kind !== "object" || depth === 0) return UNREAD;
  const entries: [string, unknown][] = [];
  let hasKnownKeys = true;
  for (const { key, isSpread, value } of known.members) {
    const inner = evaluator.bounded(UNREAD, () => read(evaluator.resolve(value), evaluator, depth - Number(!isSpread)));
    if (isSpread) entries.push(...Object.entries(inner.value ?? {}));
    else if (key !== undefined) entries.push([key, inner.value ?? evaluator.staticValue(value)]);
    hasKnownKeys &&= isSpread ? inner.hasKnownKeys : key !== undefined;
  }
  return { value: Object.fromEntries(entries), hasKnownKeys };
}

/**
 * In `{ ...preset, rules: own }`, the assignments to `rules` are the preset's and then `own`. Only the last counts.
 * A spread of something unknown is left out.
 */
export function assignmentsTo(key: string, object: Collection, evaluator: Evaluator): Assignment[] {
  return object.members.flatMap((member): Assignment[] => {
    if (!member.isSpread && member.key !== key) return [];
    const known = evaluator.resolve(member.value);
    if (member.isSpread && known.kind !== "object" && known.kind !== "external") return [];
    const value = member.isSpread ? evaluator.member(known, key) : known;
    if (member.isSpread && isAbsent(value)) return [];
    return [{ member, package: evaluator.packageBehind(value), ...read(value, evaluator, DEPTH) }];
  });
}

/** The literal, and each of the project's own that it spreads. */
export function withSpreadObjects(object: Collection, evaluator: Evaluator): Collection[] {
  const objects = new Set([object]);
  for (const { members } of objects) {
    const spread = members.filter(({ isSpread }) => isSpread).map(({ value }) => evaluator.resolve(value));
    for (const known of spread) if (known.kind === "object") objects.add(known);
  }
  return [...objects];
}
