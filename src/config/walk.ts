import fs from "node:fs";
import path from "node:path";
import { compareText, FindRulesError, isFile, messageOf } from "../shared/index.js";

export interface Listing {
  files: string[];
  directories: string[];
}

/** As ESLint does, this follows links to files but not to directories, so no walk can loop. */
export function list(directory: string): Listing {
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

/** Visits each directory, and those below it if `visit` returns true. */
export function walk(directory: string, visit: (directory: string, files: string[]) => boolean, read = list): void {
  const { files, directories } = read(directory);
  if (visit(directory, files)) for (const child of directories) walk(child, visit, read);
}
