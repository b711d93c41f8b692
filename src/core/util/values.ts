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

export function isList(value: unknown): value is unknown[] {
  return Array.isArray(value);
}

export function isText(value: unknown): value is string {
  return typeof value === "string";
}

export function textOrNull(value: unknown): string | null {
  return isText(value) ? value : null;
}

/** Reads a nested member of data whose shape is not ours to trust. */
export function dig(value: unknown, ...keys: (string | number)[]): unknown {
  let current = value;
  for (const key of keys) {
    if (current === null || (typeof current !== "object" && typeof current !== "function")) return undefined;
    current = (current as Record<string, unknown>)[key];
  }
  return current;
}

/** Any option value as JSON with sorted keys. What JSON lacks becomes a `$tag` object, so that it still compares. */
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

  const inner = [...parents, value];
  if (types.isSet(value)) return { $set: toJson([...value], inner) };
  if (types.isMap(value)) return { $map: toJson([...value], inner) };
  if (isList(value)) return Array.from(value, (item) => toJson(item, inner));
  return Object.fromEntries(
    Object.entries(value)
      .filter(([, member]) => member !== undefined)
      .sort(([a], [b]) => compareText(a, b))
      .map(([key, member]) => [key, toJson(member, inner)]),
  );
}

/** Equal for equal values, whatever the order of their keys. */
export function fingerprint(value: unknown): string {
  return JSON.stringify(toJson(value));
}

export function isTooDeep(value: unknown, parents: unknown[] = []): boolean {
  if (typeof value !== "object" || value === null || parents.includes(value)) return false;
  if (parents.length >= LIMITS.nesting - 1) return true;
  const inner = [...parents, value];
  return Object.values(value).some((member) => isTooDeep(member, inner));
}

/** A value on one line, spaced as people write it. */
export function showValue(value: unknown): string {
  const show = (json: Json): string => {
    if (Array.isArray(json)) return `[${json.map(show).join(", ")}]`;
    if (json === null || typeof json !== "object") return JSON.stringify(json);
    const members = Object.entries(json).map(([key, member]) => `${JSON.stringify(key)}: ${show(member)}`);
    return members.length === 0 ? "{}" : `{ ${members.join(", ")} }`;
  };
  return show(toJson(value));
}
