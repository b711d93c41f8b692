// A config package that is a member of the project's workspace is the project's own code, and no dependency.
import fs from "node:fs";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { gitIgnoresIn, isWorkspaceMember } from "../project/index.js";
import {
  cached,
  findPackage,
  installedPackageOf,
  isInside,
  nearestManifest,
  packageOfSpecifier,
  resolveImport,
  unlessThrown,
} from "../util/index.js";
import { completePath } from "./entries.js";

/** Each config of a monorepo imports the same package, and git is asked about that once. */
const ignoredByGit = new Map<string, (file: string) => boolean>();

/** Whether a file, which `from` reaches by a package's name, is source code in the same workspace. */
export function isInOwnPackage(file: string, from: string): boolean {
  if (installedPackageOf(file) !== null) return false;
  const manifest = unlessThrown(() => nearestManifest(path.dirname(file)));
  // A plugin's presets are told from the project's settings as those of any other plugin are.
  if (!manifest || String(manifest.data.name).includes("eslint-plugin")) return false;
  const isSamePackage = nearestManifest(path.dirname(from))?.directory === manifest.directory;
  if (!isSamePackage && !isWorkspaceMember(manifest.directory, path.dirname(from))) return false;
  // What git ignores is the output of a build, whose lines are of no use to anyone.
  return !cached(ignoredByGit, manifest.directory, () => gitIgnoresIn(manifest.directory))(file);
}

/** The file that an import of a package's name loads, if that is the project's own code. */
export function ownPackageFile(specifier: string, from: string): string | undefined {
  const name = packageOfSpecifier(specifier);
  const home = unlessThrown(() => nearestManifest(path.dirname(from)));
  const root = home?.data.name === name ? home.directory : findPackage(name, path.dirname(from));
  // Nearly all packages are installed ones, and are spared the resolution.
  if (root === undefined || installedPackageOf(path.join(root, "package.json")) !== null) return undefined;
  const resolved = unlessThrown(() => fileURLToPath(resolveImport(specifier, pathToFileURL(from).href)));
  const found = resolved && completePath(resolved);
  const file = found && fs.realpathSync(found);
  return file && isInside(root, file) && isInOwnPackage(file, from) ? file : undefined;
}
