import fs from "node:fs";
import path from "node:path";
import { Cache } from "./cache.js";
import { FindRulesError } from "./errors.js";
import { kindOf } from "./files.js";
import { LIMITS } from "./limits.js";
import { relativePath } from "./paths.js";
import type { Replay } from "./replay.js";

export interface CommonOptions {
  /** Where relative paths start, in options and in results. Default: the working directory. */
  cwd?: string;
  /** Seconds that one config may take to load. */
  timeout?: number;
  /** Receives what the CLI prints on stderr: which config was read, and every doubt. */
  onNote?: (note: string) => void;
  /** Also give the notes that are about a dependency. */
  verbose?: boolean;
  /**
   * Receives each config file and snapshot that is read.
   * @internal
   */
  onRead?: (file: string) => void;
}

/** What every step of one call shares. */
export interface Context {
  cwd: string;
  timeout: number;
  verbose: boolean;
  /** Says each note once. */
  note: (note: string) => void;
  /** Set only if the caller needs to know the inputs, since finding a config's imports takes time. */
  onRead?: (file: string) => void;
  /** Set while the lists are resolved through ESLint's public API, which answers asynchronously. */
  replay?: Replay;
  /** A path as results show it. */
  show: (file: string) => string;
  /** What this call has loaded or worked out so far. */
  cache: Cache;
}

export function createContext({
  cwd = ".",
  timeout = LIMITS.loadSeconds,
  onNote,
  onRead,
  verbose = false,
}: CommonOptions): Context {
  if (kindOf(path.resolve(cwd)) !== "directory") throw new FindRulesError(`${cwd} is not a directory.`);
  // Node reports modules by their real paths, and ours must compare with those.
  const root = fs.realpathSync(cwd);
  const said = new Set<string>();
  return {
    cwd: root,
    timeout,
    verbose,
    onRead,
    note(note): void {
      if (!said.has(note)) onNote?.(note);
      said.add(note);
    },
    show: (file) => relativePath(root, file) || ".",
    cache: new Cache(),
  };
}

/**
 * A context whose notes go elsewhere. Its cache is empty and its own, because a cached value has given its notes to the
 * context that created it, and may keep that context for more.
 */
export function forkContext({ cwd, timeout, verbose, onRead, replay, show }: Context, note: Context["note"]): Context {
  return { cwd, timeout, verbose, onRead, replay, show, note, cache: new Cache() };
}

/** A context that drops its notes. */
export function withoutNotes(context: Context): Context {
  return forkContext(context, () => undefined);
}
