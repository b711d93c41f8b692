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
  isPathSpecifier,
  kindOf,
  manifestIn,
  MissingPackageError,
  nearestManifest,
  packageOfSpecifier,
  relativePath,
  resolveImport,
  toArray,
  unique,
  unlessThrown,
  type Context,
  type Manifest,
} from "../util/index.js";
import { completePath, entriesOf, fileOfSubpath, isShareableConfig, MAIN_ENTRY, subpathOfFile } from "./entries.js";

export interface LocateOptions {
  /** Members of the config's module, such as `configs.recommended` or `configs.*`. */
  export?: string | string[];
  /** The argument for a config that exports a function. */
  args?: unknown;
  /** Read the config as a flat one, whatever it looks like. */
  flatConfig?: boolean;
  /** By default a shareable config's package stands for its entries. `main`: any package stands for its `main`, as in eslint-find-rules. */
  entry?: "main" | "never";
}

export type Target =
  /** A config to audit alone. With `package`, it is the main entry of that shareable config. */
  | { source: ConfigSource; package?: Manifest }
  /** A shareable config that has no main entry. */
  | { package: Manifest }
  /** A directory whose configs are audited as ESLint finds them. */
  | { project: string };

/** In ESLint's order of precedence. */
export const ESLINTRC_NAMES = [
  ".eslintrc.js",
  ".eslintrc.cjs",
  ".eslintrc.yaml",
  ".eslintrc.yml",
  ".eslintrc.json",
  ".eslintrc",
];

export function notBuiltError(entry: string, { directory, file }: Manifest, context: Context): FindRulesError {
  return new FindRulesError(
    `The entry "${relativePath(directory, entry)}" of ${context.show(file)} does not exist. Build the package, or name a config.`,
  );
}

function mainEntryOf(manifest: Manifest, context: Context): string {
  const file = fileOfSubpath(manifest, MAIN_ENTRY);
  if (file === undefined) {
    const others = entriesOf(manifest).map((entry) => context.show(entry.file));
    throw new FindRulesError(
      `${context.show(manifest.file)} exports no main entry. Name the configs to audit: ${others.join(" ")}`,
    );
  }
  if (!isFile(file)) throw notBuiltError(file, manifest, context);
  return file;
}

/** The file of `./react` or `eslint-config-x/react`, within that very package. */
function ownEntry(argument: string, context: Context): string | undefined {
  const manifest = unlessThrown(() => nearestManifest(context.cwd));
  if (!manifest) return undefined;
  const isByName = !isPathSpecifier(argument) && packageOfSpecifier(argument) === manifest.data.name;
  const isBySubpath = argument.startsWith("./") && manifest.directory === context.cwd && isShareableConfig(manifest);
  if (!isByName && !isBySubpath) return undefined;
  const subpath = isByName ? `.${argument.slice(packageOfSpecifier(argument).length)}` : argument;
  const file = fileOfSubpath(manifest, subpath);
  // Without `exports`, each file of a package can be imported by its path.
  if (file === undefined && isByName && manifest.data.exports === undefined)
    return completePath(path.resolve(manifest.directory, subpath));
  if (file !== undefined && isFile(file)) return file;
  if (!isByName) return undefined;
  if (file !== undefined) throw notBuiltError(file, manifest, context);
  throw new FindRulesError(`${context.show(manifest.file)} does not export ${subpath}.`);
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
      return mainEntryOf(manifest, context);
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

/** A config that is audited alone. A caller that knows its subpath spares the search for that. */
export function namedSource(found: string, options: LocateOptions, context: Context, subpath?: string): ConfigSource {
  const file = path.join(fs.realpathSync(path.dirname(found)), path.basename(found));
  const directory = governedDirectory(file, context);
  const format = options.flatConfig && formatOfName(file) !== "eslintrc" ? "flat" : undefined;
  const lookIn = unique([directory, path.dirname(fs.realpathSync(file)), context.cwd]);
  const entry = subpath ?? subpathOfFile(file);
  return { file, directory, lookIn, format, entry, args: options.args, cascade: false, isNamed: true };
}

function inDirectory(directory: string, options: LocateOptions, context: Context): Target {
  const manifest = options.entry === "never" ? undefined : manifestIn(directory);
  if (!manifest) return { project: directory };
  const mainOf = (owner: Manifest): ConfigSource =>
    namedSource(mainEntryOf(owner, context), options, context, MAIN_ENTRY);
  const { main, exports } = manifest.data;
  if (options.entry === "main" && main !== undefined) return { source: mainOf({ ...manifest, data: { main } }) };

  const declaresEntries = main !== undefined || exports !== undefined;
  const isPackage = isShareableConfig(manifest) && (declaresEntries || isFile(path.join(directory, "index.js")));
  const picksMembers = toArray(options.export).length > 0;
  if (!isPackage) return picksMembers && declaresEntries ? { source: mainOf(manifest) } : { project: directory };
  if (picksMembers || options.entry === "main") return { source: mainOf(manifest) };
  if (fileOfSubpath(manifest, MAIN_ENTRY) === undefined) return { package: manifest };
  return { source: mainOf(manifest), package: manifest };
}

/** Finds what a config argument, or the lack of one, means. It runs no code. */
export function locate(argument: string | undefined, options: LocateOptions, context: Context): Target {
  const target = path.resolve(context.cwd, argument ?? ".");
  const kind = kindOf(target);
  // A subpath such as `./flat` may be the name of a directory too.
  const entry = kind === "file" || argument === undefined ? undefined : ownEntry(argument, context);
  if (entry !== undefined) return { source: namedSource(entry, options, context) };
  if (kind === "directory") return inDirectory(fs.realpathSync(target), options, context);
  if (kind === "file" || argument === undefined) return { source: namedSource(target, options, context) };

  const kin = kinOf(target);
  if (kin) context.note(`${argument} does not exist; using ${context.show(kin)}.`);
  const found = kin ?? completePath(target) ?? installedConfig(argument, context);
  if (found) return { source: namedSource(found, options, context) };
  const looksLikePackage = /^(?:@[^/]+\/)?eslint-(?:config|plugin)/u.test(argument) && path.extname(argument) === "";
  const problem = `Cannot find ${argument}: no such file, directory or installed package.`;
  const details = { code: "not-found", file: argument } as const;
  if (looksLikePackage) throw new MissingPackageError(problem, packageOfSpecifier(argument), details);
  throw new FindRulesError(problem, details);
}
