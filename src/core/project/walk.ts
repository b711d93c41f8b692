import fs from "node:fs";
import path from "node:path";
import { compareText, FindRulesError, isFile, messageOf } from "../util/index.js";

export interface Listing {
  files: string[];
  directories: string[];
}

/** As ESLint does, this follows links to files but not to directories, so no walk can loop. */
function list(directory: string): Listing {
  let entries: fs.Dirent[];
  try {
    entries = fs.readdirSync(directory, { withFileTypes: true });
  } catch (error) {
    throw new FindRulesError(`Cannot read the directory ${directory}: ${messageOf(error)}`, { cause: error });
  }
  const listing: Listing = { files: [], directories: [] };
  for (const entry of entries) {
    const { name } = entry;
    if (entry.isFile() || (entry.isSymbolicLink() && isFile(path.join(directory, name)))) listing.files.push(name);
    else if (entry.isDirectory() && name !== "node_modules" && name !== ".git")
      listing.directories.push(path.join(directory, name));
  }
  listing.files.sort(compareText);
  listing.directories.sort(compareText);
  return listing;
}

/** For a search that ESLint itself does not make, and that a locked directory must not stop. */
export function listIfReadable(directory: string): Listing {
  try {
    return list(directory);
  } catch {
    return { files: [], directories: [] };
  }
}

/** Gets a directory, the names of its files, and how far it is below the start. `true` goes on below it. */
export type Visit = (directory: string, names: readonly string[], depth: number) => boolean;

export interface WalkOptions {
  /** Whether to read a directory below the start at all. */
  enters?: (directory: string) => boolean;
  read?: (directory: string) => Listing;
}

export function walk(start: string, visit: Visit, { enters = () => true, read = list }: WalkOptions = {}): void {
  const enter = (directory: string, depth: number): void => {
    const { files, directories } = read(directory);
    if (!visit(directory, files, depth)) return;
    for (const child of directories) if (enters(child)) enter(child, depth + 1);
  };
  enter(start, 0);
}

/** The absolute paths of all files that a walk meets. */
export function filesBelow(start: string, options?: WalkOptions): string[] {
  const files: string[] = [];
  const visit: Visit = (directory, names) => {
    for (const name of names) files.push(path.join(directory, name));
    return true;
  };
  walk(start, visit, options);
  return files;
}
