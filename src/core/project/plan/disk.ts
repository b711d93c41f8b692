import path from "node:path";
import { cached, manifestIn, type Manifest } from "../../util/index.js";
import { membersOf, workspaceRootAround } from "../workspace.js";
import type { Call } from "./task.js";

/** What the runners read. The scripts of a monorepo ask for the same again and again. */
export class Disk {
  readonly #known = new Map<string, unknown>();
  /** The calls of programs other than ESLint that were met on the way. */
  readonly otherCalls: Call[] = [];

  once<Value>(key: string, read: () => Value): Value {
    return cached(this.#known, key, read) as Value;
  }

  manifestIn(directory: string): Manifest | undefined {
    return this.once(`manifest ${directory}`, () => manifestIn(directory));
  }

  nearestManifest(directory: string): Manifest | undefined {
    const parent = path.dirname(directory);
    return this.manifestIn(directory) ?? (parent === directory ? undefined : this.nearestManifest(parent));
  }

  /** The workspace that a runner in `directory` works on, with its root's package first. It need not be installed. */
  workspaceAround(directory: string): { root: string; members: Manifest[] } {
    const root = this.once(`root ${directory}`, () => workspaceRootAround(directory));
    return { root, members: this.once(`members ${root}`, () => membersOf(root)) };
  }
}
