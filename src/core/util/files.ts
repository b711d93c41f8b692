import fs from "node:fs";
import path from "node:path";
import { FindRulesError, messageOf } from "./errors.js";
import { ancestors } from "./paths.js";
import { isRecord } from "./values.js";

export function kindOf(target: string): "file" | "directory" | undefined {
  try {
    const stats = fs.statSync(target, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return "directory";
    return stats?.isFile() ? "file" : undefined;
  } catch {
    // A symlink loop, or a file where the path needs a directory.
    return undefined;
  }
}

export function isFile(target: string): boolean {
  return kindOf(target) === "file";
}

export function readBytes(file: string, shownAs: string, maxBytes: number): Buffer {
  try {
    if (fs.statSync(file).size <= maxBytes) return fs.readFileSync(file);
  } catch (error) {
    throw new FindRulesError(`Cannot read ${shownAs}: ${messageOf(error)}`, { cause: error });
  }
  throw new FindRulesError(`${shownAs} is larger than the limit of ${maxBytes / 1024 / 1024} MB.`, {
    code: "unreadable",
    file: shownAs,
  });
}

/** Tells UTF-16 by its byte-order mark, or by the zero byte in a leading ASCII character. */
export function encodingOf(bytes: Uint8Array): "utf-8" | "utf-16le" | "utf-16be" {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

export function withoutBom(text: string): string {
  return text.startsWith("\uFEFF") ? text.slice(1) : text;
}

/** In UTF-8 or UTF-16, and without a byte-order mark. */
export function readText(file: string): string {
  const bytes = fs.readFileSync(file);
  return new TextDecoder(encodingOf(bytes)).decode(bytes);
}

type DependencyField = "dependencies" | "devDependencies" | "optionalDependencies" | "peerDependencies";

export interface Manifest {
  directory: string;
  file: string;
  data: Record<string, unknown> & Partial<Record<DependencyField | "engines", Record<string, unknown>>>;
}

export function manifestIn(directory: string): Manifest | undefined {
  const file = path.join(directory, "package.json");
  if (!isFile(file)) return undefined;
  const text = readText(file);
  try {
    const data: unknown = JSON.parse(text);
    return { directory, file, data: isRecord(data) ? data : {} };
  } catch (error) {
    throw new FindRulesError(`${file} is not valid JSON: ${messageOf(error)}`, { cause: error });
  }
}

export function nearestManifest(directory: string): Manifest | undefined {
  for (const candidate of ancestors(directory)) {
    const manifest = manifestIn(candidate);
    if (manifest) return manifest;
  }
  return undefined;
}
