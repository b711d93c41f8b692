import fs from "node:fs";
import path from "node:path";
import { cached } from "./collections.js";
import { FindRulesError } from "./errors.js";
import { getPathKind } from "./files.js";
import { LIMITS } from "./limits.js";
import { relativePath } from "./paths.js";
import type { Replay } from "./replay.js";

/** The options that every library function takes. */
export interface CommonOptions {
  /** The base directory of relative paths, in both options and results. Default: the working directory. */
  cwd?: string;
  /** Seconds that one config may take to load. */
  timeout?: number;
  /** Receives the notes that the CLI prints on stderr, such as which config was read and what could not be checked. */
  onNote?: (note: string) => void;
  /** Also report the notes that are about a dependency. */
  verbose?: boolean;
  /**
   * Receives the path of each config file and snapshot that is read.
   * @internal
   */
  onRead?: (file: string) => void;
}

/** The state that all steps of one library call share. */
export interface Context {
  cwd: string;
  timeout: number;
  verbose: boolean;
  /** Reports a note to the user. A note that has been reported already is dropped. */
  note: (note: string) => void;
  /** Set only if the caller needs to know which files are read, because finding a config's imports takes time. */
  onRead?: (file: string) => void;
  /** Set while the lists are resolved through ESLint's public API, which answers asynchronously. */
  replay?: Replay;
  /** Formats a path for results and messages: relative to `cwd`, and with forward slashes. */
  show: (file: string) => string;
  cache: Cache;
}

export function createContext({
  cwd = ".",
  timeout = LIMITS.loadSeconds,
  onNote,
  onRead,
  verbose = false,
}: CommonOptions): Context {
  if (getPathKind(path.resolve(cwd)) !== "directory") throw new FindRulesError(`${cwd} is not a directory.`);
  // Node identifies modules by their real paths, so our paths must have their symlinks resolved too.
  const root = fs.realpathSync(cwd);
  const reportedNotes = new Set<string>();
  return {
    cwd: root,
    timeout,
    verbose,
    onRead,
    note(note): void {
      if (!reportedNotes.has(note)) onNote?.(note);
      reportedNotes.add(note);
    },
    show: (file) => relativePath(root, file) || ".",
    cache: new Cache(),
  };
}

/**
 * Copies a context, but sends its notes to `note`. The copy starts with an empty cache of its own, because a cached
 * value has reported its notes to the context that created it, and may report more to that context later.
 */
export function forkContext({ cwd, timeout, verbose, onRead, replay, show }: Context, note: Context["note"]): Context {
  return { cwd, timeout, verbose, onRead, replay, show, note, cache: new Cache() };
}

/** Copies a context for work whose notes the user should not see. The copy has an empty cache. */
export function withoutNotes(context: Context): Context {
  return forkContext(context, () => undefined);
}

/** Declares one kind of value that a `Cache` can hold. The module that creates such values owns the key. */
export class CacheKey<Value> {
  /** Exists only for the compiler, and ties the key to the type of its values. */
  declare readonly valueType?: Value;

  constructor(readonly name: string) {}
}

/**
 * The values that one library call has loaded or computed. It is `context.cache`, and lives as long as that context.
 *
 *     const PRETTIERS = new CacheKey<Prettier>("prettiers");
 *     context.cache.get(PRETTIERS, root, () => new Prettier(root));
 */
class Cache {
  readonly #tables = new Map<CacheKey<unknown>, Map<string, unknown>>();

  /** Returns the value that is stored under `key` and `id`, and calls `create` if there is none yet. */
  get<Value>(key: CacheKey<Value>, id: string, create: () => NoInfer<Value>): Value {
    const table = cached(this.#tables, key, () => new Map());
    return cached(table, id, create) as Value;
  }

  /** Like `get`, for a key that has only one value. */
  getOnly<Value>(key: CacheKey<Value>, create: () => NoInfer<Value>): Value {
    return this.get(key, "", create);
  }
}
