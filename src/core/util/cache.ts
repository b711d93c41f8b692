import { cached } from "./collections.js";

/** Declares one kind of value that a `Cache` can hold. The module that creates such values owns the key. */
export class CacheKey<Value> {
  /** Exists only for the compiler, and ties the key to the type of its values. */
  declare readonly valueType?: Value;

  constructor(readonly name: string) {}
}

/**
 * What one call has loaded or worked out. It is `context.cache`, and lives as long as that context.
 *
 *     const PRETTIERS = new CacheKey<Prettier>("prettiers");
 *     context.cache.get(PRETTIERS, root, () => new Prettier(root));
 */
export class Cache {
  readonly #tables = new Map<CacheKey<unknown>, Map<string, unknown>>();

  /** The value of this kind that has the `id`. It is created at its first use. */
  get<Value>(key: CacheKey<Value>, id: string, create: () => NoInfer<Value>): Value {
    const table = cached(this.#tables, key, () => new Map());
    return cached(table, id, create) as Value;
  }

  /** The same for a kind that has only one value. */
  getOnly<Value>(key: CacheKey<Value>, create: () => NoInfer<Value>): Value {
    return this.get(key, "", create);
  }
}
