import fs from "node:fs";
import { unlessThrown } from "../../shared/index.js";

function versionOf(file: string): string | undefined {
  const stats = unlessThrown(() => fs.statSync(file));
  return stats && `${stats.ino} ${stats.size} ${stats.mtimeMs}`;
}

/** The state of the project's files when they were copied. A repair of an outdated copy would undo the user's changes. */
export class Originals {
  readonly #versions = new Map<string, string | undefined>();

  /** Takes a real path, and must be called before the file is read. */
  record(file: string): void {
    this.#versions.set(file, versionOf(file));
  }

  /** Whether a file was saved, created or deleted since the copy was made. */
  hasChanged(file: string): boolean {
    const realPath = unlessThrown(() => fs.realpathSync(file)) ?? file;
    return versionOf(realPath) !== this.#versions.get(realPath);
  }
}
