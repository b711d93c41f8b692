// Inspects, compares and prints values of unknown shape, such as rule options and the exports of a config.
import { types } from "node:util";
import { compareText } from "./collections.js";
import { FindRulesError } from "./errors.js";
import { LIMITS } from "./limits.js";

export type Json = null | boolean | number | string | Json[] | { [key: string]: Json };

export function isRecord(value: unknown): value is Record<string, unknown> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

export function recordOrEmpty(value: unknown): Record<string, unknown> {
  return isRecord(value) ? value : {};
}

/** Like `Array.isArray`, but narrows to `unknown[]` and not to `any[]`. */
export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isText(value: unknown): value is string {
  return typeof value === "string";
}

export function textOrNull(value: unknown): string | null {
  return isText(value) ? value : null;
}

/** Reads a nested property of a value of unknown shape. The keys `"meta", "type"` read `value?.meta?.type`. */
export function getNested(value: unknown, ...keys: (string | number)[]): unknown {
  let current = value;
  for (const key of keys) {
    if (current === null || (typeof current !== "object" && typeof current !== "function")) return undefined;
    current = (current as Record<string, unknown>)[key];
  }
  return current;
}

/**
 * Converts any option value to JSON with sorted keys. A value that JSON cannot express becomes a tagged object, such as
 * `{ $regexp: "/a/u" }`, so that it can still be compared.
 */
export function toJson(value: unknown, parents: unknown[] = []): Json {
  if (value === null || value === undefined) return null;
  if (typeof value === "string" || typeof value === "boolean") return value;
  if (typeof value === "number") return Number.isFinite(value) ? value : { $number: String(value) };
  if (typeof value === "bigint") return { $bigint: value.toString() };
  if (typeof value === "symbol") return { $symbol: value.toString() };
  if (typeof value === "function") return { $function: value.toString() };
  if (types.isRegExp(value)) return { $regexp: value.toString() };
  if (types.isDate(value)) return { $date: value.toJSON() };
  if (parents.includes(value)) return { $circular: parents.length - parents.indexOf(value) };
  if (parents.length > LIMITS.nesting)
    throw new FindRulesError(`A value is nested over ${LIMITS.nesting} levels deep.`);

  const ancestors = [...parents, value];
  if (types.isSet(value)) return { $set: toJson([...value], ancestors) };
  if (types.isMap(value)) return { $map: toJson([...value], ancestors) };
  if (isList(value)) return Array.from(value, (item) => toJson(item, ancestors));
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .sort(([a], [b]) => compareText(a, b))
      .map(([key, member]) => [key, toJson(member, ancestors)]),
  );
}

/** A string that is the same for deeply equal values, whatever the order of their keys. */
export function fingerprint(value: unknown): string {
  return JSON.stringify(toJson(value));
}

/** Whether a value is nested so deeply that it reaches `LIMITS.nesting`. A circular reference does not count. */
export function isTooDeep(value: unknown, parents: unknown[] = []): boolean {
  if (typeof value !== "object" || value === null || parents.includes(value)) return false;
  if (parents.length >= LIMITS.nesting - 1) return true;
  const ancestors = [...parents, value];
  return Object.values(value).some((member) => isTooDeep(member, ancestors));
}

/** Formats a value as JSON on one line, with the spacing of hand-written code: `["error", { "max": 2 }]`. */
export function showValue(value: unknown): string {
  const show = (json: Json): string => {
    if (Array.isArray(json)) return `[${json.map(show).join(", ")}]`;
    if (json === null || typeof json !== "object") return JSON.stringify(json);
    const members = Object.entries(json).map(([key, member]) => `${JSON.stringify(key)}: ${show(member)}`);
    return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
  };
  return show(toJson(value));
}
