// Where a dependency's range is written, and how it is written for a new version.
import path from "node:path";
import { declarationsOf, PNPM_WORKSPACE } from "../project/index.js";
import { dig, isFile, isText, library, type Manifest } from "../util/index.js";
import { accepts } from "./packages.js";
import type { ProjectEdits } from "./project-edits.js";

export const FIELDS = ["devDependencies", "dependencies", "optionalDependencies"] as const;

/** `^9` becomes `^10`, `~9.1.0` becomes `~10.2.0`, and an exact version stays one. A wider range that fits stays. */
export function inStyleOf(range: string, version: string): string {
  const [, prefix, ...parts] = /^(\^|~|>=|=|)(\d+)(?:\.(\d+|x))?(?:\.(\d+|x)(?:-[\w.-]+)?)?$/u.exec(range) ?? [];
  if (prefix === undefined)
    return library("semver").validRange(range) !== null && accepts(range, version) ? range : `^${version}`;
  const written = (parts as (string | undefined)[]).filter(isText);
  if (version.includes("-") || (written.length === 3 && !written.includes("x"))) return prefix + version;
  return prefix + written.map((part, at) => (part === "x" ? part : version.split(".")[at])).join(".");
}

export function isExact(range: string | undefined): boolean {
  return library("semver").valid(range) !== null;
}

export interface CatalogEntry {
  file: string;
  keys: string[];
  range: string;
}

/** The entry of the catalog that a member's `catalog:` stands for. */
export function catalogEntryOf(
  name: string,
  member: Manifest,
  root: string,
  edits: ProjectEdits,
): CatalogEntry | undefined {
  const [, catalog] = /^catalog:(.*)$/u.exec(declarationsOf(member).get(name)?.range ?? "") ?? [];
  if (catalog === undefined) return undefined;
  const places = [
    ["catalogs", catalog || "default", name],
    ...(["", "default"].includes(catalog) ? [["catalog", name]] : []),
  ];
  const files = [PNPM_WORKSPACE, ".yarnrc.yml", "package.json"].map((each) => path.join(root, each)).filter(isFile);
  const entries = files.flatMap((file) => {
    const isOfBun = file.endsWith(".json");
    const text = edits.textOf(file);
    const data: unknown = isOfBun ? JSON.parse(text) : library("yaml").parse(text, { schema: "failsafe" });
    return [...places, ...(isOfBun ? places.map((keys) => ["workspaces", ...keys]) : [])].map((keys) => ({
      file,
      keys,
      range: dig(data, ...keys),
    }));
  });
  return entries.find((entry): entry is CatalogEntry => isText(entry.range));
}
