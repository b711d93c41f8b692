// Finds the values that overwrite each other within one layer, as in `{ ...preset, rules: {} }`.
import { isRecord } from "../../util/index.js";
import type { Collection, Member } from "../syntax/tree.js";
import { isAbsent, type Evaluator, type ResolvedValue } from "./evaluator.js";

/** A value that a layer's literal gives to one of its keys, directly or through a spread. */
export interface Assignment {
  member: Member;
  package: string | null;
  /** The value as far as it is known; `undefined` if it is not an object. */
  value: Record<string, unknown> | undefined;
  /** Whether all keys of the value are known without running any code. */
  hasKnownKeys: boolean;
}

type ObjectValue = Pick<Assignment, "value" | "hasKnownKeys">;

const UNKNOWN_OBJECT: ObjectValue = { value: undefined, hasKnownKeys: false };
/** Deep enough for `parserOptions.ecmaFeatures.jsx`. */
const MAX_DEPTH = 3;

function readObject(resolved: ResolvedValue, evaluator: Evaluator, depth: number): ObjectValue {
  if (resolved.kind === "external" && isRecord(resolved.value)) return { value: resolved.value, hasKnownKeys: true };
  if (resolved.kind !== "object" || depth === 0) return UNKNOWN_OBJECT;
  const entries: [string, unknown][] = [];
  let hasKnownKeys = true;
  for (const { key, isSpread, value } of resolved.members) {
    const innerDepth = isSpread ? depth : depth - 1;
    const inner = evaluator.withDepthLimit(UNKNOWN_OBJECT, () =>
      readObject(evaluator.resolve(value), evaluator, innerDepth),
    );
    if (isSpread) entries.push(...Object.entries(inner.value ?? {}));
    else if (key !== undefined) entries.push([key, inner.value ?? evaluator.staticValue(value)]);
    hasKnownKeys &&= isSpread ? inner.hasKnownKeys : key !== undefined;
  }
  return { value: Object.fromEntries(entries), hasKnownKeys };
}

/**
 * Lists the assignments to a key. In `{ ...preset, rules: own }`, those to `rules` are the preset's and then `own`.
 * Only the last assignment takes effect. A spread of an unknown value is left out.
 */
export function assignmentsTo(key: string, object: Collection, evaluator: Evaluator): Assignment[] {
  return object.members.flatMap((member): Assignment[] => {
    if (!member.isSpread && member.key !== key) return [];
    const resolved = evaluator.resolve(member.value);
    if (member.isSpread && resolved.kind !== "object" && resolved.kind !== "external") return [];
    const value = member.isSpread ? evaluator.member(resolved, key) : resolved;
    if (member.isSpread && isAbsent(value)) return [];
    return [{ member, package: evaluator.packageBehind(value), ...readObject(value, evaluator, MAX_DEPTH) }];
  });
}

/** Returns the literal and each of the project's literals that it spreads, directly or not. */
export function withSpreadObjects(object: Collection, evaluator: Evaluator): Collection[] {
  const objects = new Set([object]);
  for (const { members } of objects) {
    const spread = members.filter(({ isSpread }) => isSpread).map(({ value }) => evaluator.resolve(value));
    for (const resolved of spread) if (resolved.kind === "object") objects.add(resolved);
  }
  return [...objects];
}
