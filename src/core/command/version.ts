import path from "node:path";
import { fileURLToPath } from "node:url";
import { nearestManifest } from "../util/index.js";

/** The version of the JSON format of results. */
export const VERSION = 1;

export interface Versioned {
  version: typeof VERSION;
}

/** The version of the find-rules package itself. */
export function ownVersion(): string {
  return String(nearestManifest(path.dirname(fileURLToPath(import.meta.url)))?.data.version);
}
