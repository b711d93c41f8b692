import path from "node:path";
import { fileURLToPath } from "node:url";
import { nearestManifest } from "../util/index.js";

export function ownVersion(): string {
  return String(nearestManifest(path.dirname(fileURLToPath(import.meta.url)))?.data.version);
}
