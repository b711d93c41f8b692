import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { listIfReadable, PNPM_WORKSPACE, readYaml, workTreeOf, type Workspace } from "../../project/index.js";
import {
  ancestors,
  codeOf,
  FindRulesError,
  isFile,
  isInside,
  isList,
  isRecord,
  isText,
  kindOf,
  messageOf,
  relativePath,
  type Context,
} from "../../shared/index.js";
import type { Scratch } from "./scratch.js";

const MANAGER_SETTINGS = [".npmrc", ".yarnrc", ".yarnrc.yml"];
/** What an install writes in a member's directory. */
const INSTALLED = /^(?:node_modules|\.pnp\.(?:c?js|loader\.mjs|data\.json)|\.yarn\/(?:unplugged|install-state\.gz))$/u;
const PACKAGE_FIELDS = ["dependencies", "devDependencies", "optionalDependencies", "resolutions", "overrides", "pnpm"];
const LOCAL_RANGE = /^(?:((?:file|link|portal):)(.+)|()(\.{1,2}\/.*|\/.+))$/u;

/** Copies files into the scratch directory. No copy is a link to its original, of either kind. */
class Copier {
  readonly #copied = new Set<string>();

  constructor(
    private readonly scratch: Scratch,
    private readonly root: string,
    private readonly isLeftOut: (file: string) => boolean,
    private readonly context: Context,
  ) {}

  /** Copies a path that may lie anywhere, and may lead through links. */
  async add(file: string): Promise<void> {
    if (!kindOf(file) || ancestors(file).some(this.isLeftOut)) return;
    // A directory above the project would bring the whole disk.
    if (file !== this.root && isInside(file, this.root)) return;
    const link = ancestors(file).findLast((each) => fs.lstatSync(each).isSymbolicLink());
    const twin = this.scratch.twinOf(link ?? file);
    fs.mkdirSync(path.dirname(twin), { recursive: true });
    if (link === undefined) return this.#copy(file, fs.lstatSync(file));

    // Not its real path: a link into node_modules must lead to what the install puts there.
    const target = path.resolve(path.dirname(link), fs.readlinkSync(link));
    if (!fs.lstatSync(twin, { throwIfNoEntry: false })) {
      const way = path.relative(path.dirname(twin), this.scratch.twinOf(target));
      fs.symlinkSync(way || ".", twin, kindOf(link) === "directory" ? "junction" : "file");
    }
    await this.add(path.join(target, path.relative(link, file)));
  }

  async #copy(file: string, entry: fs.Stats | fs.Dirent): Promise<void> {
    if (this.#copied.has(file) || this.isLeftOut(file)) return;
    this.#copied.add(file);
    const twin = this.scratch.twinOf(file);
    try {
      if (entry.isFile()) {
        fs.copyFileSync(file, twin, fs.constants.COPYFILE_FICLONE);
      } else if (entry.isDirectory()) {
        // Between directories, Ctrl-C is heard.
        await setImmediate();
        fs.mkdirSync(twin, { recursive: true });
        for (const child of fs.readdirSync(file, { withFileTypes: true }))
          await this.#copy(path.join(file, child.name), child);
      } else if (entry.isSymbolicLink()) {
        await this.add(file);
      }
    } catch (error) {
      if (error instanceof FindRulesError) throw error;
      const problem = `Cannot copy ${this.context.show(file)}`;
      if (!["EACCES", "EPERM", "ENOENT"].includes(String(codeOf(error))))
        throw new FindRulesError(`${problem}: ${this.scratch.scrub(messageOf(error))}`);
      this.context.note(`${problem}, so the trial goes without it.`);
    }
  }
}

function mapTexts(value: unknown, change: (text: string) => string): unknown {
  if (isText(value)) return change(value);
  if (isList(value)) return value.map((item) => mapTexts(item, change));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, mapTexts(member, change)]));
}

function rewrite(twin: string, text: string): void {
  // The original may be read-only, and so then is its copy.
  fs.rmSync(twin, { force: true });
  fs.writeFileSync(twin, text);
}

/** Makes a file's `file:` and `link:` dependencies lead to copies, and returns the paths of their originals. */
function redirectLocalPackages(file: string, data: unknown, fields: readonly string[], scratch: Scratch): string[] {
  if (!isRecord(data)) return [];
  const found: string[] = [];
  const redirect = (range: string): string => {
    const match = LOCAL_RANGE.exec(range);
    const written = (match?.[2] ?? match?.[4])?.replace(/^~(?=\/)/u, os.homedir());
    if (written === undefined) return range;
    const target = path.resolve(path.dirname(file), written);
    found.push(target);
    return path.isAbsolute(written) ? (match?.[1] ?? "") + scratch.twinOf(target) : range;
  };
  const entries = Object.entries(data).map(([key, value]) => [
    key,
    fields.includes(key) ? mapTexts(value, redirect) : value,
  ]);
  // JSON is YAML too.
  const text = JSON.stringify(Object.fromEntries(entries), null, 2);
  if (text !== JSON.stringify(data, null, 2)) rewrite(scratch.twinOf(file), text);
  return found;
}

/** The files above the workspace that tools look up: those within its repository, and the managers' settings. */
function filesAbove(root: string): string[] {
  const workTree = workTreeOf(root);
  return ancestors(root)
    .slice(1)
    .filter((directory) => directory !== os.homedir())
    .flatMap((directory) => {
      const isInRepository = workTree !== undefined && isInside(workTree, directory);
      const names = isInRepository ? listIfReadable(directory).files : MANAGER_SETTINGS;
      return names.map((name) => path.join(directory, name)).filter(isFile);
    });
}

export interface CopyPlan {
  workspace: Workspace;
  /** More that the trial needs, wherever it lies: the config's files, and the tarballs to install. */
  extras: readonly string[];
  /** Without a lockfile, only node_modules says which versions the project has. */
  keepsInstalled: boolean;
}

export async function copyWorkspace(
  { workspace: { root, members }, extras, keepsInstalled }: CopyPlan,
  scratch: Scratch,
  context: Context,
): Promise<void> {
  const homes = new Set(keepsInstalled ? [] : [root, ...members.map(({ directory }) => directory)]);
  const isLeftOut = (file: string): boolean => {
    if (path.basename(file) === ".git" || file === scratch.directory) return true;
    const parent = path.dirname(file);
    return [parent, path.dirname(parent)].some((home) => homes.has(home) && INSTALLED.test(relativePath(home, file)));
  };
  const copier = new Copier(scratch, root, isLeftOut, context);
  for (const file of [root, ...filesAbove(root), ...extras]) await copier.add(file);

  const ofPnpm = path.join(root, PNPM_WORKSPACE);
  const locals = members.flatMap(({ file, data }) => redirectLocalPackages(file, data, PACKAGE_FIELDS, scratch));
  if (isFile(ofPnpm)) locals.push(...redirectLocalPackages(ofPnpm, readYaml(ofPnpm), ["overrides"], scratch));
  for (const file of locals) await copier.add(file);

  // A setting such as `virtual-store-dir` may name a place in the project by its whole path.
  for (const twin of [...MANAGER_SETTINGS, PNPM_WORKSPACE].map((name) => scratch.twinOf(path.join(root, name)))) {
    const text = isFile(twin) ? fs.readFileSync(twin, "utf8") : "";
    const pattern = new RegExp(`(?<=[\\s="'])${root.replace(/[^\w/-]/g, "\\$&")}(?![^\\s/\\\\"'])`, "g");
    const moved = text.replace(pattern, () => scratch.twinOf(root));
    if (moved !== text) rewrite(twin, moved);
  }
}
