import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { setImmediate } from "node:timers/promises";
import { initRepository, listIfReadable, PNPM_WORKSPACE, workTreeOf, type Workspace } from "../project/index.js";
import {
  ancestors,
  codeOf,
  FindRulesError,
  isFile,
  isInside,
  kindOf,
  messageOf,
  readText,
  relativePath,
  unique,
  unlessThrown,
  type Context,
} from "../util/index.js";
import { Originals } from "./originals.js";
import type { Scratch } from "./scratch.js";
import { MANAGER_SETTINGS, placeManifest, placeSettings } from "./settings.js";

/** What an install writes in a member's directory. */
const INSTALLED = /^(?:node_modules|\.pnp\.(?:c?js|loader\.mjs|data\.json)|\.yarn\/(?:unplugged|install-state\.gz))$/u;

/** Copies files into the scratch directory. No copy is a link to its original, of either kind. */
class Copier {
  readonly originals = new Originals();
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
    if (!fs.lstatSync(twin, { throwIfNoEntry: false })) this.#copyLink(link, target);
    await this.add(path.join(target, path.relative(link, file)));
  }

  #copyLink(link: string, target: string): void {
    const twin = this.scratch.twinOf(link);
    const way = path.relative(path.dirname(twin), this.scratch.twinOf(target));
    try {
      fs.symlinkSync(way || ".", twin, kindOf(link) === "directory" ? "junction" : "file");
    } catch (error) {
      // Without the link the verdict may be wrong. So it may with a plain copy, whose imports start elsewhere.
      const cause =
        codeOf(error) === "EPERM"
          ? "making a symlink is not permitted. On Windows, turn on Developer Mode."
          : this.scratch.scrub(messageOf(error));
      throw new FindRulesError(`Cannot copy ${this.context.show(link)}: ${cause}`, { cause: error });
    }
  }

  async #copy(file: string, entry: fs.Stats | fs.Dirent): Promise<void> {
    if (this.#copied.has(file) || this.isLeftOut(file)) return;
    this.#copied.add(file);
    const twin = this.scratch.twinOf(file);
    try {
      if (entry.isFile()) {
        this.originals.record(file);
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
  /** Directories that it does not need. */
  skipped: readonly string[];
  /** Without a lockfile, only node_modules says which versions the project has. */
  keepsInstalled: boolean;
}

/** Takes from the copied manifests and settings what would run a script, or write outside the copy. */
export function disarm({ root, members }: Workspace, scratch: Scratch, read: (file: string) => string): string[] {
  const settings = [root, ...ancestors(root).slice(1), ...members.map(({ directory }) => directory)]
    .flatMap((directory) => [...MANAGER_SETTINGS, PNPM_WORKSPACE].map((name) => path.join(directory, name)))
    .filter((file) => isFile(scratch.twinOf(file)));
  return [
    ...members.flatMap(({ file }) => placeManifest(file, read(file), scratch)),
    ...unique(settings).flatMap((file) => placeSettings(file, read(file), root, scratch)),
  ];
}

export async function copyWorkspace(
  { workspace, extras, skipped, keepsInstalled }: CopyPlan,
  scratch: Scratch,
  context: Context,
): Promise<Originals> {
  const { root, members } = workspace;
  const homes = new Set(keepsInstalled ? [] : [root, ...members.map(({ directory }) => directory)]);
  const isLeftOut = (file: string): boolean => {
    if (path.basename(file) === ".git" || file === scratch.directory || skipped.includes(file)) return true;
    const parent = path.dirname(file);
    return [parent, path.dirname(parent)].some((home) => homes.has(home) && INSTALLED.test(relativePath(home, file)));
  };
  const copier = new Copier(scratch, root, isLeftOut, context);
  for (const file of [root, ...filesAbove(root), ...extras]) await copier.add(file);

  for (const local of disarm(workspace, scratch, readText)) {
    await copier.add(local);
    const manifest = path.join(local, "package.json");
    const isMember = members.some(({ file }) => file === manifest);
    if (!isMember && isFile(scratch.twinOf(manifest))) placeManifest(manifest, readText(manifest), scratch);
  }
  // A config may ask git where the project starts.
  const workTree = workTreeOf(root);
  if (workTree !== undefined) unlessThrown(() => initRepository(scratch.twinOf(workTree)));
  return copier.originals;
}
