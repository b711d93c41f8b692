import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { FLAT_NAMES, formatOfName, type ConfigSource } from "../eslint/index.js";
import {
  findPackage,
  FindRulesError,
  installedPackageOf,
  isFile,
  isInside,
  isList,
  isPathSpecifier,
  isRecord,
  isText,
  kindOf,
  manifestIn,
  MissingPackageError,
  nearestManifest,
  packageOfSpecifier,
  resolveImport,
  unique,
  type Context,
  type Manifest,
} from "../shared/index.js";

export interface LocateOptions {
  /** A member of the config's module, such as `configs.recommended`. */
  export?: string;
  /** Read the config as a flat one, whatever it looks like. */
  flatConfig?: boolean;
  /** By default a shareable config's package stands for its entry. `main`: any package does, as in eslint-find-rules. */
  entry?: "main" | "never";
}

/** A config to audit alone, or a directory whose configs are audited as ESLint finds them. */
export type Target = { source: ConfigSource } | { project: string };

/** In ESLint's order of precedence. */
export const ESLINTRC_NAMES = [
  ".eslintrc.js",
  ".eslintrc.cjs",
  ".eslintrc.yaml",
  ".eslintrc.yml",
  ".eslintrc.json",
  ".eslintrc",
];

/** By its name or keywords alone: an application's `main` must never be run on a guess. */
export function isShareableConfig({ data }: Manifest): boolean {
  const keywords = isList(data.keywords) ? data.keywords.filter(isText) : [];
  const isNamedSo = isText(data.name) && /(?:^|\/)eslint-config(?:-|$)|[^/]-eslint-config$/u.test(data.name);
  const isTaggedSo = keywords.some((keyword) => /^eslint-?config$/iu.test(keyword)) && data.bin === undefined;
  return isNamedSo || (isTaggedSo && data.peerDependencies?.eslint !== undefined);
}

function targetOfExports(exports: unknown): string | undefined {
  if (isText(exports)) return exports;
  if (isList(exports)) return exports.map(targetOfExports).find(isText);
  if (!isRecord(exports)) return undefined;
  const usable = Object.keys(exports).filter((key) => [".", "node", "import", "require", "default"].includes(key));
  return usable.map((key) => targetOfExports(exports[key])).find(isText);
}

/** Finds a file as `require` would, with its extension or `index.js` left out. */
function completePath(target: string): string | undefined {
  return [target, ...[".js", ".json", ".cjs", ".mjs", "/index.js"].map((ending) => target + ending)].find(isFile);
}

function entryOf({ directory, data, file }: Manifest, context: Context): string {
  const entry = targetOfExports(data.exports) ?? (isText(data.main) ? data.main : "index.js");
  const found = completePath(path.resolve(directory, entry));
  if (found) return found;
  const subpaths = Object.values(isRecord(data.exports) ? data.exports : {})
    .map(targetOfExports)
    .filter(isText);
  if (subpaths.length > 0 && targetOfExports(data.exports) === undefined) {
    throw new FindRulesError(
      `${context.show(file)} exports no main entry. Name the configs to audit: ${subpaths.join(" ")}`,
    );
  }
  throw new FindRulesError(
    `The entry "${entry}" of ${context.show(file)} does not exist. Build the package, or name a config.`,
  );
}

function installedConfig(name: string, context: Context): string | undefined {
  if (isPathSpecifier(name)) return undefined;
  for (const specifier of unique([name, `eslint-config-${name}`])) {
    const root = findPackage(packageOfSpecifier(specifier), context.cwd);
    const manifest = root === undefined ? undefined : manifestIn(root);
    if (!manifest) continue;
    if (packageOfSpecifier(specifier) === specifier) {
      // `prettier` means eslint-config-prettier, and not the formatter.
      if (specifier === name && !name.includes("eslint") && findPackage(`eslint-config-${name}`, context.cwd)) continue;
      return entryOf(manifest, context);
    }
    const parent = pathToFileURL(path.join(context.cwd, "package.json")).href;
    try {
      return createRequire(parent).resolve(specifier);
    } catch {
      try {
        return completePath(fileURLToPath(resolveImport(specifier, parent)));
      } catch {
        return undefined;
      }
    }
  }
  return undefined;
}

/** `.eslintrc` also finds `.eslintrc.json`, and `eslint.config.js` also `eslint.config.mjs`. */
function kinOf(target: string): string | undefined {
  const directory = path.dirname(target);
  const name = path.basename(target);
  if (name === "eslint.config") return FLAT_NAMES.map((kin) => path.join(directory, kin)).find(isFile);
  if (name !== ".eslintrc") return undefined;
  const manifest = manifestIn(directory);
  return (
    ESLINTRC_NAMES.map((kin) => path.join(directory, kin)).find(isFile) ??
    (manifest?.data.eslintConfig ? manifest.file : undefined)
  );
}

/** A conventional config governs its own directory. Any other is used from a project, as by `eslint --config`. */
function governedDirectory(file: string, context: Context): string {
  const directory = path.dirname(file);
  if (installedPackageOf(file) !== null && installedPackageOf(context.cwd) === null) return context.cwd;
  if ([...ESLINTRC_NAMES, ...FLAT_NAMES, "package.json"].includes(path.basename(file))) return directory;
  const project = nearestManifest(directory)?.directory;
  if (!isInside(context.cwd, file)) return project ?? directory;
  return project !== undefined && isInside(context.cwd, project) ? project : context.cwd;
}

function named(found: string, options: LocateOptions, context: Context): Target {
  const file = path.join(fs.realpathSync(path.dirname(found)), path.basename(found));
  const directory = governedDirectory(file, context);
  const format = options.flatConfig && formatOfName(file) !== "eslintrc" ? "flat" : undefined;
  const lookIn = unique([directory, path.dirname(fs.realpathSync(file)), context.cwd]);
  return { source: { file, directory, lookIn, format, export: options.export, cascade: false, isNamed: true } };
}

function inDirectory(directory: string, options: LocateOptions, context: Context): Target {
  const manifest = options.entry === "never" ? undefined : manifestIn(directory);
  if (!manifest) return { project: directory };
  const { main, exports } = manifest.data;
  if (options.entry === "main" && main !== undefined)
    return named(entryOf({ ...manifest, data: { main } }, context), options, context);
  const hasEntry = main !== undefined || exports !== undefined;
  const hasIndex = isFile(path.join(directory, "index.js"));
  const readsEntry = isShareableConfig(manifest) ? hasEntry || hasIndex : options.export !== undefined && hasEntry;
  return readsEntry ? named(entryOf(manifest, context), options, context) : { project: directory };
}

/** Finds what a config argument, or the lack of one, means. It runs no code. */
export function locate(argument: string | undefined, options: LocateOptions, context: Context): Target {
  const target = path.resolve(context.cwd, argument ?? ".");
  const kind = kindOf(target);
  if (kind === "directory") return inDirectory(fs.realpathSync(target), options, context);
  if (kind === "file" || argument === undefined) return named(target, options, context);

  const kin = kinOf(target);
  if (kin) context.note(`${argument} does not exist; using ${context.show(kin)}.`);
  const found = kin ?? completePath(target) ?? installedConfig(argument, context);
  if (found) return named(found, options, context);
  const looksLikePackage = /^(?:@[^/]+\/)?eslint-(?:config|plugin)/u.test(argument) && path.extname(argument) === "";
  const problem = `Cannot find ${argument}: no such file, directory or installed package.`;
  throw looksLikePackage ? new MissingPackageError(problem, packageOfSpecifier(argument)) : new FindRulesError(problem);
}
