import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { importModule, isScript } from "../eslint/index.js";
import {
  ancestors,
  dig,
  firstLineOf,
  guardLoad,
  isFile,
  isRecord,
  isText,
  library,
  manifestIn,
  relativePath,
  toArray,
  withoutBom,
  type Context,
} from "../shared/index.js";
import type { ResolvedConfig } from "./resolved-config.js";
import { compileGlob } from "./scopes/globs.js";

/** What the project's other tools ask of one path. */
export interface PathConventions {
  editorconfig: Record<string, unknown>;
  /** The options as written; `undefined` if there is no Prettier config. */
  prettier: { file: string; options: Record<string, unknown> } | undefined;
}

/** Takes a path from the config's directory. */
export type Conventions = (path: string) => PathConventions;

const SCRIPTS = ["js", "ts", "mjs", "mts", "cjs", "cts"];
const PRETTIER_NAMES = [
  ".prettierrc",
  ...["json", "yaml", "yml", "json5", "toml"].map((extension) => `.prettierrc.${extension}`),
  ...SCRIPTS.flatMap((extension) => [`.prettierrc.${extension}`, `prettier.config.${extension}`]),
];

function findPrettierConfig(directory: string): string | undefined {
  for (const candidate of ancestors(directory)) {
    const manifest = manifestIn(candidate);
    const file = manifest?.data.prettier
      ? manifest.file
      : PRETTIER_NAMES.map((name) => path.join(candidate, name)).find(isFile);
    if (file) return file;
  }
  return undefined;
}

async function readPrettierConfig(file: string, config: ResolvedConfig): Promise<unknown> {
  if (isScript(file)) return dig(await importModule(file, config.eslint), "default");
  const text = withoutBom(fs.readFileSync(file, "utf8"));
  if (file.endsWith(".toml")) return library("smol-toml").parse(text);
  const data: unknown = /\.json5?$/u.test(file) ? library("json5").parse(text) : library("yaml").parse(text);
  const own = path.basename(file) === "package.json" ? dig(data, "prettier") : data;
  // A string names a shared config.
  return isText(own) ? readPrettierConfig(createRequire(file).resolve(own), config) : own;
}

function optionsFor(data: unknown, relative: string): Record<string, unknown> {
  const matches = (globs: unknown): boolean =>
    toArray(globs)
      .filter(isText)
      .some((glob) => compileGlob(glob.includes("/") ? glob.replace(/^\.\//u, "") : `**/${glob}`).match(relative));
  const overrides = toArray(dig(data, "overrides")).filter(
    (entry) => matches(dig(entry, "files")) && !matches(dig(entry, "excludeFiles")),
  );
  return Object.fromEntries(
    [data, ...overrides.map((entry) => dig(entry, "options"))].filter(isRecord).flatMap(Object.entries),
  );
}

/** Reads the Prettier config now, and `.editorconfig` when a path is asked about. */
export async function readConventions(config: ResolvedConfig, context: Context): Promise<Conventions> {
  const { directory } = config.opened.source;
  const file = findPrettierConfig(directory);
  let data: unknown;
  try {
    data =
      file && ((await guardLoad(context.show(file), context.timeout, () => readPrettierConfig(file, config))) ?? {});
  } catch (error) {
    context.note(
      `${context.show(file ?? "")} could not be read, so rules are not compared with it: ${firstLineOf(error)}`,
    );
  }
  const hasEditorconfig = ancestors(directory).some((candidate) => isFile(path.join(candidate, ".editorconfig")));
  const cache = new Map();
  return (relative) => {
    const target = path.join(directory, relative);
    return {
      editorconfig: hasEditorconfig ? { ...library("editorconfig").parseSync(target, { cache }) } : {},
      prettier:
        file && data
          ? { file: context.show(file), options: optionsFor(data, relativePath(path.dirname(file), target)) }
          : undefined,
    };
  };
}
