// The files that tell a package manager what to do, as the copy gets them.
import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { PNPM_WORKSPACE } from "../project/index.js";
import { isList, isRecord, isText, library, recordOrEmpty } from "../util/index.js";
import type { Scratch } from "./scratch.js";

export const MANAGER_SETTINGS = [".npmrc", ".yarnrc", ".yarnrc.yml", "bunfig.toml"];

const PACKAGE_FIELDS = ["dependencies", "devDependencies", "optionalDependencies", "resolutions", "overrides", "pnpm"];
const LOCAL_RANGE = /^(?:((?:file|link|portal):)(.+)|()(\.{1,2}\/.*|\/.+))$/u;
/** npm 10 runs a member's `prepare` in spite of `--ignore-scripts`. Each keeps its name, which npm's lockfile records. */
const LIFECYCLE = /^(?:(?:pre|post)?(?:install|prepare|pack|dependencies)|prepublish(?:Only)?|pnpm:devPreinstall)$/u;
/** A setting that says where an install writes, and names a place that need not be in the copy. */
const PLACE_OF_WRITING =
  /^\W*(?:\w+\.)?(?:virtual-?store-?dir|modules-?(?:dir|folder)|lockfile-?dir|yarn-offline-mirror|installStatePath|virtualFolder|pnpUnpluggedFolder|pnpmStoreFolder|patchFolder)\b[\s"'=:]+(?:[/~$]|[a-z]:[\\/]).*$/gimu;

function mapTexts(value: unknown, change: (text: string) => string): unknown {
  if (isText(value)) return change(value);
  if (isList(value)) return value.map((item) => mapTexts(item, change));
  if (!isRecord(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, member]) => [key, mapTexts(member, change)]));
}

export function rewrite(twin: string, text: string): void {
  // The original may be read-only, and so then is its copy.
  fs.rmSync(twin, { force: true });
  fs.writeFileSync(twin, text);
}

/** Makes `file:` and `link:` dependencies lead to copies. `found` gets the paths of their originals. */
function redirected(value: unknown, file: string, scratch: Scratch, found: string[]): unknown {
  return mapTexts(value, (range) => {
    const match = LOCAL_RANGE.exec(range);
    const written = (match?.[2] ?? match?.[4])?.replace(/^~(?=\/)/u, os.homedir());
    if (written === undefined) return range;
    const target = path.resolve(path.dirname(file), written);
    found.push(target);
    return path.isAbsolute(written) ? (match?.[1] ?? "") + scratch.twinOf(target) : range;
  });
}

/**
 * Writes the copy of a package.json, and returns the local packages that it names. It keeps the original's layout,
 * which npm gives to the lockfile, and its lines, which findings name.
 */
export function placeManifest(file: string, text: string, scratch: Scratch): string[] {
  const { parse, modify, applyEdits } = library("jsonc-parser");
  const data = recordOrEmpty(parse(text));
  const found: string[] = [];
  let placed = text;
  const set = (keys: string[], value: unknown): void => {
    placed = applyEdits(placed, modify(placed, keys, value, {}));
  };
  for (const field of PACKAGE_FIELDS) {
    const value = redirected(data[field], file, scratch, found);
    if (JSON.stringify(value) !== JSON.stringify(data[field])) set([field], value);
  }
  for (const name of Object.keys(recordOrEmpty(data.scripts)))
    if (LIFECYCLE.test(name)) set(["scripts", name], "exit 0");
  rewrite(scratch.twinOf(file), placed);
  return found;
}

/** Writes the copy of a manager's settings, and returns the local packages that they name. */
export function placeSettings(file: string, text: string, root: string, scratch: Scratch): string[] {
  const found: string[] = [];
  const ofRoot = new RegExp(`(?<=[\\s="'])${root.replace(/[^\w/-]/g, "\\$&")}(?![^\\s/\\\\"'])`, "g");
  let placed = text.replace(PLACE_OF_WRITING, "").replace(ofRoot, () => scratch.twinOf(root));
  if (path.basename(file) === PNPM_WORKSPACE) {
    const data = recordOrEmpty(library("yaml").parse(placed));
    const overrides = redirected(recordOrEmpty(library("yaml").parse(text)).overrides, file, scratch, found);
    // JSON is YAML too.
    if (JSON.stringify(overrides) !== JSON.stringify(data.overrides)) placed = JSON.stringify({ ...data, overrides });
  }
  rewrite(scratch.twinOf(file), placed);
  return found;
}
