import { isRecord } from "../util/index.js";
import { markOf } from "./engine.js";
import { isGlobalIgnores, MATCHING_KEYS } from "./matcher.js";
import type { Layer } from "./types.js";

// What both resolvers of a flat config need to tell whether ESLint can merge some layers, whatever their rules.

/** A layer that makes ESLint take every path. */
export const EVERY_PATH = { files: [(): boolean => true] };

/** The layer with a mark in place of its rules, so that no unknown rule or bad option can make ESLint throw. */
export function marked(entry: unknown, index: number, keep: "all" | "matching"): unknown {
  if (!isRecord(entry) || isGlobalIgnores(entry)) return entry;
  const copy = { ...entry };
  if (isRecord(copy.rules)) delete copy.rules;
  copy.settings = { ...(keep === "all" && isRecord(entry.settings) ? entry.settings : {}), ...markOf(index) };
  // Merging a thousand globals for each scope would be most of the work.
  if (keep === "matching" && isRecord(copy.languageOptions))
    copy.languageOptions = { ...copy.languageOptions, globals: {} };
  return copy;
}

/** Whether ESLint can refuse a scope for what this layer holds, its rules aside. */
function mayBeRefused({ data }: Layer): boolean {
  return Object.keys(data).some((key) => !MATCHING_KEYS.includes(key) && (key !== "rules" || !isRecord(data.rules)));
}

/** The layers without which ESLint takes the rest; or else the first at which it stops. */
export function findCulprits(applied: readonly number[], accepts: (layers: readonly number[]) => boolean): number[] {
  const decisive = applied.filter((index) => accepts(applied.filter((other) => other !== index)));
  return decisive.length > 0 ? decisive : applied.filter((_, at) => !accepts(applied.slice(0, at + 1))).slice(0, 1);
}

/** Gives the same key to the sets of layers that ESLint either all takes or all refuses, so that it is asked once. */
export function refusalKeysFor(layers: readonly Layer[]): (applied: readonly number[]) => string {
  const refusable = new Set(layers.filter(mayBeRefused).map(({ index }) => index));
  return (applied) => applied.filter((index) => refusable.has(index)).join();
}
