import path from "node:path";
import { fileURLToPath } from "node:url";
import { nearestManifest } from "../util/index.js";

/** The version of the JSON format of results. */
export const RESULT_VERSION = 1;

export interface Versioned {
  version: typeof RESULT_VERSION;
}

/** The version of the find-rules package itself. */
export function findRulesVersion(): string {
  return String(nearestManifest(path.dirname(fileURLToPath(import.meta.url)))?.data.version);
}
