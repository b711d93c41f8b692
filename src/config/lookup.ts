import path from "node:path";
import {
  findEslint,
  findFlatConfig,
  FLAT_NAMES,
  formatOfConfigFlag,
  formatOfName,
  refusalOfArguments,
  refusalOfFeatureFlags,
  type ConfigSource,
  type Format,
  type Invocation,
} from "../eslint/index.js";
import {
  ancestors,
  FindRulesError,
  isFile,
  manifestIn,
  nearestManifest,
  unique,
  type Context,
} from "../shared/index.js";
import { findLintScript, type LintScript } from "./lint-script.js";
import { ESLINTRC_NAMES } from "./locate.js";

/** Where ESLint and plugins are looked for, and how ESLint is run. */
export type Lookup = Pick<ConfigSource, "lookIn" | "invocation">;

/** The eslintrc file of a directory. `names`, if known, spares the file system. */
export function eslintrcIn(directory: string, names?: readonly string[]): string | undefined {
  const has = (name: string): boolean => names?.includes(name) ?? isFile(path.join(directory, name));
  const name = ESLINTRC_NAMES.find(has);
  if (name !== undefined) return path.join(directory, name);
  const manifest = has("package.json") ? manifestIn(directory) : undefined;
  return manifest?.data.eslintConfig ? manifest.file : undefined;
}

function toSource(file: string, format: Format, lookup: Lookup): ConfigSource {
  return { ...lookup, file, directory: path.dirname(file), format, cascade: format === "eslintrc" };
}

/** The config that `directory`, with these file names in it, holds itself. */
export async function sourceIn(
  directory: string,
  names: readonly string[],
  formats: readonly Format[],
  lookup: Lookup,
): Promise<ConfigSource | undefined> {
  if (formats.includes("flat") && FLAT_NAMES.some((name) => names.includes(name))) {
    const flat = await findFlatConfig(findEslint(lookup.lookIn), directory, lookup.invocation);
    if (flat !== undefined && path.dirname(flat) === directory) return toSource(flat, "flat", lookup);
  }
  const eslintrc = formats.includes("eslintrc") ? eslintrcIn(directory, names) : undefined;
  return eslintrc === undefined ? undefined : toSource(eslintrc, "eslintrc", lookup);
}

async function sourceOfConfigFlag(
  file: string,
  invocation: Invocation,
  lookIn: string[],
  context: Context,
): Promise<ConfigSource> {
  if (!isFile(file))
    throw new FindRulesError(`The lint script names the config ${context.show(file)}, which does not exist.`);
  // A project whose ESLint has left eslintrc behind is still audited.
  const format =
    formatOfName(file) === "eslintrc" ? "eslintrc" : await formatOfConfigFlag(findEslint(lookIn), invocation);
  return { file, directory: invocation.cwd, lookIn, format, cascade: format === "eslintrc", invocation };
}

/** The config that ESLint reads in `directory`: a flat one in any ancestor, or else the nearest eslintrc file. */
async function sourceFor(
  directory: string,
  invocation: Invocation | undefined,
  context: Context,
): Promise<ConfigSource | undefined> {
  const lookIn = unique([directory, context.cwd]);
  if (invocation?.config !== undefined) return sourceOfConfigFlag(invocation.config, invocation, lookIn, context);
  const eslint = findEslint(lookIn);
  const flat = await findFlatConfig(eslint, directory, invocation);
  const file =
    flat ?? ancestors(directory).reduce<string | undefined>((found, each) => found ?? eslintrcIn(each), undefined);
  if (file === undefined) return undefined;
  const lookup = { lookIn: unique([directory, path.dirname(file), context.cwd]), invocation };
  return toSource(file, flat === undefined ? "eslintrc" : "flat", lookup);
}

export interface Found {
  source: ConfigSource;
  script?: LintScript;
}

function lintScriptOf(directory: string, context: Context): LintScript | undefined {
  return findLintScript(nearestManifest(directory), context.note);
}

/** The config of a directory as the project's lint script reads it. A script that ESLint refuses counts for nothing. */
export async function findSource(directory: string, context: Context): Promise<Found | undefined> {
  let script = lintScriptOf(directory, context);
  if (!script) {
    const source = await sourceFor(directory, undefined, context);
    script = source && source.directory !== directory ? lintScriptOf(source.directory, context) : undefined;
    if (!script) return source && { source };
  }
  const eslint = findEslint([directory, context.cwd]);
  const flagRefusal = refusalOfFeatureFlags(eslint, script.invocation);
  const source = flagRefusal === undefined ? await sourceFor(directory, script.invocation, context) : undefined;
  const refusal = flagRefusal ?? (source && refusalOfArguments(eslint, source.format ?? "flat", script.taken.flat()));
  if (refusal === undefined) {
    if (script.notTaken.length > 0)
      context.note(`What the script "${script.name}" adds with ${script.notTaken.join(" and ")} is not audited.`);
    return source && { source, script };
  }
  context.note(`ESLint ${eslint.version} refuses the script "${script.name}", so its flags are not taken: ${refusal}`);
  const plain = await sourceFor(directory, undefined, context);
  const refusedScript = {
    name: script.name,
    manifest: path.join(script.invocation.cwd, "package.json"),
    reason: refusal,
  };
  return plain && { source: { ...plain, refusedScript } };
}
