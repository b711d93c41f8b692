import path from "node:path";
import { cached, manifestIn, type Manifest } from "../../util/index.js";
import { workspaceMembersOf, workspaceRootAround } from "../workspace.js";
import type { ProgramCall } from "./steps.js";

/** Caches what is read while scripts are followed. The scripts of a monorepo lead to the same files many times. */
export class PlanCache {
  readonly #values = new Map<string, unknown>();
  /** The calls of `OTHER_PROGRAMS` in the scripts that were followed so far. */
  readonly otherCalls: ProgramCall[] = [];

  once<Value>(key: string, read: () => Value): Value {
    return cached(this.#values, key, read) as Value;
  }

  manifestIn(directory: string): Manifest | undefined {
    return this.once(`manifest ${directory}`, () => manifestIn(directory));
  }

  nearestManifest(directory: string): Manifest | undefined {
    const parent = path.dirname(directory);
    return this.manifestIn(directory) ?? (parent === directory ? undefined : this.nearestManifest(parent));
  }

  /** The workspace that a runner in `directory` works on, installed or not. The root package is the first member. */
  workspaceAround(directory: string): { root: string; members: Manifest[] } {
    const root = this.once(`root ${directory}`, () => workspaceRootAround(directory));
    return { root, members: this.once(`members ${root}`, () => workspaceMembersOf(root)) };
  }
}
