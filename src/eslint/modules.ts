import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { types } from "node:util";
import { dig, findPackage, FindRulesError, isRecord, isText } from "../shared/index.js";
import { OWN_DIRECTORY, type Installation } from "./installation.js";
import type { Format } from "./types.js";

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
    throw new FindRulesError("a TypeScript config needs jiti. Run: npm install --save-dev jiti");
  }
  const { mtimeMs } = fs.statSync(file);
  if (!firstVersions.has(file)) firstVersions.set(file, mtimeMs);
  if (firstVersions.get(file) !== mtimeMs) {
    url.searchParams.set("mtime", String(mtimeMs));
    Reflect.deleteProperty(require.cache, file);
  }
  return import(url.href);
}

function defaultOf(module: unknown): unknown {
  const exported = dig(module, "default") ?? module;
  // TypeScript and Babel compile `export default` to `exports.default`.
  return dig(exported, "__esModule") === true ? (dig(exported, "default") ?? exported) : exported;
}

/** Follows a dotted path whose keys may hold dots themselves, as in `configs.flat/es5.1`. */
function follow(value: unknown, dotted: string): unknown {
  const whole = dig(value, dotted);
  const dot = dotted.indexOf(".");
  return whole !== undefined || dot === -1 ? whole : follow(dig(value, dotted.slice(0, dot)), dotted.slice(dot + 1));
}

function offerMembers(module: unknown): string {
  const keysOf = (value: unknown): string[] => (isRecord(value) ? Object.keys(value) : []);
  const configs = keysOf(dig(defaultOf(module), "configs") ?? dig(module, "configs")).map((name) => `configs.${name}`);
  const names =
    configs.length > 0 ? configs : keysOf(module).filter((name) => !["default", "module.exports"].includes(name));
  return names.length > 0 ? ` Choose with --export: ${names.join(", ")}.` : "";
}

export function pickExport(module: unknown, member: string | undefined): unknown {
  if (member !== undefined) {
    const picked = follow(defaultOf(module), member) ?? follow(module, member);
    if (picked === undefined) throw new FindRulesError(`it has no export "${member}".${offerMembers(module)}`);
    return picked;
  }
  const exported = defaultOf(module);
  const isBareNamespace = types.isModuleNamespaceObject(exported);
  // ESLint takes a file that exports nothing as an empty config.
  const isEmpty = isBareNamespace
    ? offerMembers(module) === ""
    : isRecord(exported) && Object.keys(exported).length === 0 && !dig(exported, "then");
  if (isEmpty) return [];
  if (isBareNamespace || isRecord(dig(exported, "configs"))) {
    throw new FindRulesError(`its default export is not a config.${offerMembers(module)}`);
  }
  return exported;
}

const FLAT_KEYS = ["files", "ignores", "languageOptions", "linterOptions", "language", "name", "basePath"];
const ESLINTRC_KEYS = ["env", "extends", "globals", "ignorePatterns", "overrides", "parser", "parserOptions", "root"];

/** The format that an exported value is written in. Bare `rules` fit both, so ESLint's default decides. */
export function formatOfValue(value: unknown, eslint: Installation): Format {
  if (!isRecord(value) || typeof value.then === "function" || isRecord(value.plugins)) return "flat";
  if (Array.isArray(value.plugins) || ESLINTRC_KEYS.some((key) => key in value)) return "eslintrc";
  return eslint.major === 8 && !FLAT_KEYS.some((key) => key in value) ? "eslintrc" : "flat";
}

export function formatOfName(file: string): Format | undefined {
  if (!isScript(file) || /^\.eslintrc\.c?js$/u.test(path.basename(file))) return "eslintrc";
  return /^eslint\.config\.\w+$/u.test(path.basename(file)) ? "flat" : undefined;
}
