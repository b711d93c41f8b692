import { createHash } from "node:crypto";
import fs from "node:fs";
import { installedPackageOf, unlessThrown } from "../util/index.js";

/** A larger file is an asset, which no repair changes. Reading it would only slow the copy down. */
const MOST_HASHED_BYTES = 50 * 1024 * 1024;

/** It goes by content, since saving an unchanged file, or `git stash` and `pop`, must not cost the user a trial. */
function versionOf(file: string): string | undefined {
  const stats = unlessThrown(() => fs.statSync(file));
  if (!stats) return undefined;
  if (stats.size > MOST_HASHED_BYTES || installedPackageOf(file) !== null) return `${stats.size} ${stats.mtimeMs}`;
  return createHash("sha1").update(fs.readFileSync(file)).digest("hex");
}

/** The state of the project's files when they were copied. A repair of an outdated copy would undo the user's changes. */
export class Originals {
  readonly #versions = new Map<string, string | undefined>();

  /** Takes a real path, and must be called before the file is copied. */
  record(file: string): void {
    this.#versions.set(file, versionOf(file));
  }

  /** Whether a file was changed, created or deleted since the copy was made. */
  hasChanged(file: string): boolean {
    const realPath = unlessThrown(() => fs.realpathSync(file)) ?? file;
    return versionOf(realPath) !== this.#versions.get(realPath);
  }
}
