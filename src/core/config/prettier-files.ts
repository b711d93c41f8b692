import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { importModule, isScript, type Installation } from "../eslint/index.js";
import {
  compileGlob,
  dig,
  isFile,
  isRecord,
  isText,
  library,
  relativePath,
  toArray,
  withoutBom,
} from "../util/index.js";
import type { PrettierOptions } from "./prettier.js";

// Prettier does not tell the globs of a config's `overrides`, and may not be installed. Only for that are its files read.

interface Override {
  /** In flat config's dialect. */
  files: string[];
  ignores: string[];
  options: PrettierOptions;
}

export interface WrittenConfig {
  options: PrettierOptions;
  overrides: Override[];
}

const MANIFESTS = ["package.json", "package.yaml"];
const SCRIPTS = ["js", "ts", "mjs", "mts", "cjs", "cts"];
const NAMES = [
  ...MANIFESTS,
  ".prettierrc",
  ...["json", "yaml", "yml", "json5"].map((extension) => `.prettierrc.${extension}`),
  ...SCRIPTS.flatMap((extension) => [`.prettierrc.${extension}`, `prettier.config.${extension}`]),
  ".prettierrc.toml",
];

function parse(file: string): unknown {
  const text = withoutBom(fs.readFileSync(file, "utf8"));
  if (file.endsWith("package.json")) return JSON.parse(text);
  if (file.endsWith(".toml")) return library("smol-toml").parse(text);
  return /\.json5?$/u.test(file) ? library("json5").parse(text) : library("yaml").parse(text);
}

function holdsConfig(file: string): boolean {
  try {
    return !MANIFESTS.includes(path.basename(file)) || Boolean(dig(parse(file), "prettier"));
  } catch {
    // Prettier, too, passes over a manifest that does not parse.
    return false;
  }
}

/** The Prettier config that a directory holds itself. `names`, if known, spares the file system. */
export function prettierFileIn(directory: string, names?: readonly string[]): string | undefined {
  return NAMES.filter((name) => names?.includes(name) ?? isFile(path.join(directory, name)))
    .map((name) => path.join(directory, name))
    .find(holdsConfig);
}

async function load(file: string, eslint: Installation): Promise<unknown> {
  return isScript(file) ? dig(await importModule(file, eslint), "default") : parse(file);
}

/** In Prettier's config and in `.editorconfig`, a glob without a slash matches at any depth. */
export function anchored(glob: string): string {
  return glob.includes("/") ? glob.replace(/^\.?\//u, "") : `**/${glob}`;
}

export async function readPrettierFile(file: string, eslint: Installation): Promise<WrittenConfig> {
  const content = await load(file, eslint);
  const own = MANIFESTS.includes(path.basename(file)) ? dig(content, "prettier") : content;
  // A string names a shared config.
  const data = isText(own) ? await load(createRequire(file).resolve(own), eslint) : own;
  const recordOf = (value: unknown): PrettierOptions => (isRecord(value) ? value : {});
  const globsOf = (value: unknown): string[] => toArray(value).filter(isText).map(anchored);
  return {
    options: recordOf(data),
    overrides: toArray(dig(data, "overrides")).map((entry) => ({
      files: globsOf(dig(entry, "files")),
      ignores: globsOf(dig(entry, "excludeFiles")),
      options: recordOf(dig(entry, "options")),
    })),
  };
}

/** Stands in for `resolveConfig` where Prettier is not installed. */
export function optionsWithoutPrettier(
  target: string,
  written: (WrittenConfig & { file: string }) | undefined,
  editorconfig: Record<string, unknown>,
): PrettierOptions {
  const numberOf = (...values: unknown[]): unknown => values.find((value) => typeof value === "number");
  const matches = (glob: string): boolean =>
    written !== undefined && compileGlob(glob).match(relativePath(path.dirname(written.file), target));
  const overrides = written?.overrides.filter(({ files, ignores }) => files.some(matches) && !ignores.some(matches));
  return {
    useTabs: editorconfig.indent_style === "tab",
    tabWidth: numberOf(editorconfig.indent_size, editorconfig.tab_width),
    endOfLine: editorconfig.end_of_line,
    printWidth: numberOf(editorconfig.max_line_length),
    ...written?.options,
    ...Object.fromEntries((overrides ?? []).flatMap(({ options }) => Object.entries(options))),
  };
}
