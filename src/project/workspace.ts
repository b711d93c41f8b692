import fs from "node:fs";
import path from "node:path";
import { ancestors, compileGlob, dig, FindRulesError, firstLineOf, isFile, isList, isNegated, isRecord, isText, library, manifestIn, relativePath, unlessThrown, type Manifest } from "../shared/index.js";
import { listIfReadable, walk, type Visit } from "./walk.js";

/** The packages that one install covers. A project on its own is a workspace of one. */
export interface Workspace {
  root: string;
  /** With the root's own package. */
  members: Manifest[];
  /** The member that the working directory is in. */
  home: Manifest;
}

export const PNPM_WORKSPACE = "pnpm-workspace.yaml";
export const NPM_LOCKFILES = ["package-lock.json", "npm-shrinkwrap.json"];
const SIGNS_OF_INSTALL = [...NPM_LOCKFILES, "pnpm-lock.yaml", "yarn.lock", "node_modules"];
const DEPENDENCY_FIELDS = ["devDependencies", "dependencies", "optionalDependencies"] as const;

export interface Declaration {
  field: (typeof DEPENDENCY_FIELDS)[number];
  range: string;
}

export function declarationsOf({ data }: Pick<Manifest, "data">): Map<string, Declaration> {
  const entries = DEPENDENCY_FIELDS.flatMap((field) =>
    Object.entries(isRecord(data[field]) ? data[field] : {}).map(
      ([name, range]) => [name, { field, range: String(range) }] as const,
    ),
  );
  return new Map(entries);
}

/** Whether a package.json in or above a directory declares a package. */
export function isDeclared(name: string, directory: string): boolean {
  return ancestors(directory).some((each) => declarationsOf(unlessThrown(() => manifestIn(each)) ?? { data: {} }).has(name));
}

export function readYaml(file: string): unknown {
  try {
    return library("yaml").parse(fs.readFileSync(file, "utf8"));
  } catch (error) {
    throw new FindRulesError(`Cannot read ${file}: ${firstLineOf(error)}`, { cause: error });
  }
}

function memberGlobsOf(directory: string): string[] {
  const ofPnpm = path.join(directory, PNPM_WORKSPACE);
  const declared = isFile(ofPnpm) ? readYaml(ofPnpm) : manifestIn(directory)?.data.workspaces;
  const globs = isList(declared) ? declared : dig(declared, "packages");
  return (isList(globs) ? globs : []).filter(isText).map((glob) => glob.replace(/(?<=^!?)\.\/|\/$/gu, ""));
}

function isMember(relative: string, globs: readonly string[]): boolean {
  const excludes = (glob: string): boolean =>
    glob.startsWith("!") && [relative, `${relative}/`].some((each) => compileGlob(glob.slice(1)).match(each));
  return globs.some((glob) => !glob.startsWith("!") && compileGlob(glob).match(relative)) && !globs.some(excludes);
}

function membersOf(root: string): Manifest[] {
  const globs = memberGlobsOf(root);
  const members: Manifest[] = [];
  const enters = (directory: string): boolean =>
    globs.some((glob) => !isNegated(glob) && compileGlob(glob).match(relativePath(root, directory), true));
  const visit: Visit = (directory, _names, depth) => {
    const manifest = depth === 0 || isMember(relativePath(root, directory), globs) ? manifestIn(directory) : undefined;
    if (manifest) members.push(manifest);
    return true;
  };
  walk(root, visit, { enters, read: listIfReadable });
  return members;
}

export function findWorkspace(cwd: string): Workspace {
  const manifests = ancestors(cwd).flatMap((directory) => manifestIn(directory) ?? []);
  // A package.json that only says `"type": "module"` is neither a member nor installed.
  for (const home of manifests) {
    const { directory } = home;
    const root = ancestors(directory)
      .slice(1)
      .find((above) => isMember(relativePath(above, directory), memberGlobsOf(above)));
    if (root !== undefined) return { root, members: membersOf(root), home };
    if (SIGNS_OF_INSTALL.some((name) => fs.existsSync(path.join(directory, name))))
      return { root: directory, members: membersOf(directory), home };
  }
  throw new FindRulesError(
    manifests.length > 0
      ? "The project's packages are not installed. Install them first: an upgrade is compared with what you have."
      : "There is no package.json here or above, so there is nothing to upgrade.",
  );
}
