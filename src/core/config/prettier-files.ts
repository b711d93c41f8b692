// Reads Prettier's config files directly. We do so only because Prettier's API does not expose the globs of
// `overrides`, and because Prettier may not be installed.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { importModule, isScript, type Installation } from "../eslint/index.js";
import {
  compileGlob,
  getNested,
  isFile,
  isText,
  loadLibrary,
  recordOrEmpty,
  relativePath,
  toArray,
  withoutBom,
} from "../util/index.js";
import type { PrettierOptions } from "./prettier.js";

interface PrettierOverride {
  /** Globs in the syntax of a flat config's `files`. */
  files: string[];
  ignores: string[];
  options: PrettierOptions;
}

export interface PrettierConfig {
  options: PrettierOptions;
  overrides: PrettierOverride[];
}

const MANIFESTS = ["package.json", "package.yaml"];
const SCRIPT_EXTENSIONS = ["js", "ts", "mjs", "mts", "cjs", "cts"];
const CONFIG_NAMES = [
  ...MANIFESTS,
  ".prettierrc",
  ...["json", "yaml", "yml", "json5"].map((extension) => `.prettierrc.${extension}`),
  ...SCRIPT_EXTENSIONS.flatMap((extension) => [`.prettierrc.${extension}`, `prettier.config.${extension}`]),
  ".prettierrc.toml",
];

function parse(file: string): unknown {
  const text = withoutBom(fs.readFileSync(file, "utf8"));
  if (file.endsWith("package.json")) return JSON.parse(text);
  if (file.endsWith(".toml")) return loadLibrary("smol-toml").parse(text);
  return /\.json5?$/u.test(file) ? loadLibrary("json5").parse(text) : loadLibrary("yaml").parse(text);
}

function containsConfig(file: string): boolean {
  try {
    return !MANIFESTS.includes(path.basename(file)) || Boolean(getNested(parse(file), "prettier"));
  } catch {
    // Prettier also skips a manifest that does not parse.
    return false;
  }
}

/** The Prettier config in a directory. Pass the directory's file `names`, if they are known, to avoid disk access. */
export function prettierFileIn(directory: string, names?: readonly string[]): string | undefined {
  return CONFIG_NAMES.filter((name) => names?.includes(name) ?? isFile(path.join(directory, name)))
    .map((name) => path.join(directory, name))
    .find(containsConfig);
}

async function load(file: string, eslint: Installation): Promise<unknown> {
  return isScript(file) ? getNested(await importModule(file, eslint), "default") : parse(file);
}

/** Converts a glob of Prettier or EditorConfig, where a glob without a slash matches at any depth, for flat config. */
export function toFlatGlob(glob: string): string {
  return glob.includes("/") ? glob.replace(/^\.?\//u, "") : `**/${glob}`;
}

export async function readPrettierFile(file: string, eslint: Installation): Promise<PrettierConfig> {
  const content = await load(file, eslint);
  const config = MANIFESTS.includes(path.basename(file)) ? getNested(content, "prettier") : content;
  // A string names a shared config.
  const data = isText(config) ? await load(createRequire(file).resolve(config), eslint) : config;
  const globsOf = (value: unknown): string[] => toArray(value).filter(isText).map(toFlatGlob);
  return {
    options: recordOrEmpty(data),
    overrides: toArray(getNested(data, "overrides")).map((entry) => ({
      files: globsOf(getNested(entry, "files")),
      ignores: globsOf(getNested(entry, "excludeFiles")),
      options: recordOrEmpty(getNested(entry, "options")),
    })),
  };
}

/** A substitute for Prettier's `resolveConfig`, for projects where Prettier is not installed. */
export function optionsWithoutPrettier(
  target: string,
  written: (PrettierConfig & { file: string }) | undefined,
  editorconfig: Record<string, unknown>,
): PrettierOptions {
  const firstNumber = (...values: unknown[]): unknown => values.find((value) => typeof value === "number");
  const matches = (glob: string): boolean =>
    written !== undefined && compileGlob(glob).match(relativePath(path.dirname(written.file), target));
  const overrides = written?.overrides.filter(({ files, ignores }) => files.some(matches) && !ignores.some(matches));
  return {
    useTabs: editorconfig.indent_style === "tab",
    tabWidth: firstNumber(editorconfig.indent_size, editorconfig.tab_width),
    endOfLine: editorconfig.end_of_line,
    printWidth: firstNumber(editorconfig.max_line_length),
    ...written?.options,
    ...Object.fromEntries((overrides ?? []).flatMap(({ options }) => Object.entries(options))),
  };
}
