import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { findPackage, isRecord, isText, MissingPackageError } from "../util/index.js";
import { ESLINTRC_EXPORT_SIGNS, FLAT_ONLY_KEYS } from "./config-keys.js";
import type { Format } from "./insides.js";
import { OWN_DIRECTORY, type Installation } from "./installation.js";

interface Jiti {
  createJiti(from: string, options: object): { import(url: string): Promise<unknown> };
}

const require = createRequire(import.meta.url);
const firstVersions = new Map<string, number>();

export function isScript(file: string): boolean {
  return /\.[cm]?[jt]s$/u.test(file);
}

/** Runs a config module as ESLint does: TypeScript through jiti, and afresh if the file has changed. */
export async function importModule(file: string, eslint: Installation): Promise<unknown> {
  const url = pathToFileURL(file);
  if (/\.[cm]?ts$/u.test(file)) {
    const loaders = [eslint.root, path.dirname(file), OWN_DIRECTORY].map((from) => findPackage("jiti", from));
    for (const root of loaders.filter(isText)) {
      const jiti = createRequire(path.join(root, "package.json"))(root) as Partial<Jiti>;
      // jiti 1, which other tools install, has no createJiti.
      if (jiti.createJiti) return jiti.createJiti(file, { moduleCache: false }).import(url.href);
    }
    throw new MissingPackageError("a TypeScript config needs jiti.", "jiti");
  }
  const { mtimeMs } = fs.statSync(file);
  if (!firstVersions.has(file)) firstVersions.set(file, mtimeMs);
  if (firstVersions.get(file) !== mtimeMs) {
    url.searchParams.set("mtime", String(mtimeMs));
    Reflect.deleteProperty(require.cache, file);
  }
  return import(url.href);
}

/** The format that an exported value is written in. Bare `rules` fit both, so ESLint's default decides. */
export function formatOfValue(value: unknown, eslint: Installation): Format {
  if (!isRecord(value) || typeof value.then === "function" || isRecord(value.plugins)) return "flat";
  if (Array.isArray(value.plugins) || ESLINTRC_EXPORT_SIGNS.some((key) => key in value)) return "eslintrc";
  return eslint.major === 8 && !FLAT_ONLY_KEYS.some((key) => key in value) ? "eslintrc" : "flat";
}

export function formatOfName(file: string): Format | undefined {
  if (!isScript(file) || /^\.eslintrc\.c?js$/u.test(path.basename(file))) return "eslintrc";
  return /^eslint\.config\.\w+$/u.test(path.basename(file)) ? "flat" : undefined;
}
