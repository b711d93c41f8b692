import fs from "node:fs";
import path from "node:path";
import type { ParseError } from "jsonc-parser";
import {
  ancestors,
  compileGlob,
  dig,
  FindRulesError,
  firstLineOf,
  isFile,
  isInside,
  isList,
  isNegated,
  isRecord,
  isText,
  library,
  manifestIn,
  relativePath,
  unlessThrown,
  withoutBom,
  withoutNegation,
  type Manifest,
} from "../util/index.js";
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
  return ancestors(directory).some((each) =>
    declarationsOf(unlessThrown(() => manifestIn(each)) ?? { data: {} }).has(name),
  );
}

function readYaml(file: string): unknown {
  try {
    return library("yaml").parse(fs.readFileSync(file, "utf8"));
  } catch (error) {
    throw new FindRulesError(`Cannot read ${file}: ${firstLineOf(error)}`, { cause: error });
  }
}

/** The content of a file of JSON, with comments or without, or of YAML; `undefined` if there is none. */
export function readData(file: string): unknown {
  if (!isFile(file) || /\.[cm]?[jt]s$/u.test(file)) return undefined;
  if (!/\.jsonc?$/u.test(file)) return readYaml(file);
  const errors: ParseError[] = [];
  const data: unknown = library("jsonc-parser").parse(withoutBom(fs.readFileSync(file, "utf8")), errors, {
    allowTrailingComma: true,
  });
  if (errors.length > 0) throw new FindRulesError(`${path.basename(file)} is not valid JSON`);
  return data;
}

function memberGlobsOf(directory: string): string[] {
  const ofPnpm = path.join(directory, PNPM_WORKSPACE);
  const declared = isFile(ofPnpm)
    ? readYaml(ofPnpm)
    : (manifestIn(directory)?.data.workspaces ?? readData(path.join(directory, "lerna.json")));
  const globs = isList(declared) ? declared : dig(declared, "packages");
  return (isList(globs) ? globs : []).filter(isText).map((glob) => glob.replace(/(?<=^!?)\.\/|\/$/gu, ""));
}

function isMember(relative: string, globs: readonly string[]): boolean {
  const excludes = (glob: string): boolean =>
    glob.startsWith("!") && [relative, `${relative}/`].some((each) => compileGlob(glob.slice(1)).match(each));
  return globs.some((glob) => !glob.startsWith("!") && compileGlob(glob).match(relative)) && !globs.some(excludes);
}

export function membersOf(root: string): Manifest[] {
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

export function workspaceRootAround(directory: string): string {
  return ancestors(directory).find((each) => memberGlobsOf(each).length > 0) ?? directory;
}

/** Whether a package is a member of the workspace that holds `inside`. */
export function isWorkspaceMember(directory: string, inside: string): boolean {
  return ancestors(inside).some(
    (root) => isInside(root, directory) && isMember(relativePath(root, directory), memberGlobsOf(root)),
  );
}

/** Filters are globs for a member's name or directory, and `!` leaves out. One that depends on git or on a graph takes all. */
export function chooseMembers(members: readonly Manifest[], filters: readonly string[], cwd: string): Manifest[] {
  const isOpen = (filter: string): boolean => /\.\.\.|\[|^!?tag:|\0/u.test(filter);
  const matches = ({ directory, data }: Manifest, filter: string): boolean => {
    const glob = withoutNegation(filter)
      .replace(/^\{([^,]*)\}$/u, "$1")
      .replace(/^\.\/|\/$/gu, "");
    const name = isText(data.name) ? data.name : path.basename(directory);
    const isNamed = [name, path.posix.basename(name)].some((each) =>
      compileGlob(glob.replaceAll("/", ":")).match(each.replaceAll("/", ":")),
    );
    return isNamed || compileGlob(`${glob}{,/**}`).match(relativePath(cwd, directory));
  };
  const wanted = filters.filter((filter) => !isNegated(filter));
  const unwanted = filters.filter((filter) => isNegated(filter) && !isOpen(filter));
  return members.filter(
    (member) =>
      (wanted.length === 0 || wanted.some((filter) => isOpen(filter) || matches(member, filter))) &&
      !unwanted.some((filter) => matches(member, filter)),
  );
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
