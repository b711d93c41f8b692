import { describe, expect, it, vi } from "vitest";
import { CacheKey, createContext, withoutNotes } from "../../../src/core/util/context.ts";

const FIRST = new CacheKey("first");
const SECOND = new CacheKey("second");

describe("the cache of a context", () => {
  it("creates a value once for each key and id, also if it is undefined", () => {
    const { cache } = createContext({});
    const create = vi.fn();
    cache.get(FIRST, "a", create);
    cache.get(FIRST, "a", create);
    expect(create).toHaveBeenCalledOnce();
    expect(cache.get(FIRST, "b", () => 1)).toBe(1);
    expect(cache.get(SECOND, "a", () => 2)).toBe(2);
  });

  it("is not shared with a context that drops its notes", () => {
    const notes = [];
    const context = createContext({ onNote: (note) => notes.push(note) });
    const load = (each) => each.cache.getOnly(FIRST, () => each.note("Loaded."));
    load(withoutNotes(context));
    expect(notes).toEqual([]);
    load(context);
    expect(notes).toEqual(["Loaded."]);
  });
});
