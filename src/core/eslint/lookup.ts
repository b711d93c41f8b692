import path from "node:path";
import { firstLineOf, isFile } from "../util/index.js";
import { createEngine } from "./engine.js";
import type { Engine, Format } from "./insides.js";
import type { Installation } from "./installation.js";
import { booleanOf, type Invocation } from "./invocation.js";

export const FLAT_NAMES = ["js", "mjs", "cjs", "ts", "mts", "cts"].map((extension) => `eslint.config.${extension}`);

/** Which config files ESLint reads depends on its version and its feature flags, so it is asked. */
function lookupEngine(eslint: Installation, cwd: string, invocation: Invocation | undefined): Engine {
  const flags = invocation?.featureFlags ?? [];
  return createEngine(eslint, { cwd, ...(flags.length > 0 && { flags }) });
}

function isFlatConfigTurnedOff({ major }: Installation, invocation: Invocation | undefined): boolean {
  return major < 10 && (invocation?.usesFlatConfig ?? booleanOf(process.env.ESLINT_USE_FLAT_CONFIG)) === false;
}

function flatConfigsIn(directory: string): string[] {
  return FLAT_NAMES.map((name) => path.join(directory, name)).filter(isFile);
}

/** By its name alone, whether or not the project's ESLint would read it. */
export function nearestFlatConfig(directory: string): string | undefined {
  const parent = path.dirname(directory);
  return flatConfigsIn(directory)[0] ?? (parent === directory ? undefined : nearestFlatConfig(parent));
}

/** The flat config that ESLint reads when it is run in `directory`. */
export async function findFlatConfig(
  eslint: Installation,
  directory: string,
  invocation: Invocation | undefined,
): Promise<string | undefined> {
  if (isFlatConfigTurnedOff(eslint, invocation)) return undefined;
  const nearest = nearestFlatConfig(directory);
  if (nearest === undefined) return undefined;
  // Every version reads a lone JavaScript file, and asking takes an ESLint instance for each directory.
  if (nearest.endsWith("js") && flatConfigsIn(path.dirname(nearest)).length === 1) return nearest;
  return lookupEngine(eslint, directory, invocation).findConfigFile();
}

/** Whether each file gets the nearest eslint.config.*, not the one nearest to the working directory. */
export function looksUpNestedFlatConfigs(eslint: Installation, invocation: Invocation | undefined): boolean {
  if (eslint.major >= 10) return true;
  if (!invocation?.featureFlags.length && !process.env.ESLINT_FLAGS) return false;
  const engine = lookupEngine(eslint, invocation?.cwd ?? process.cwd(), invocation);
  return ["unstable_config_lookup_from_file", "v10_config_lookup_from_file"].some((flag) => engine.hasFlag?.(flag));
}

/** The format in which ESLint reads the file that `--config` names. It does not look at the file to decide. */
export async function formatOfConfigFlag(eslint: Installation, invocation: Invocation): Promise<Format> {
  if (isFlatConfigTurnedOff(eslint, invocation)) return "eslintrc";
  const isFlatByDefault =
    eslint.major > 8 || (invocation.usesFlatConfig ?? booleanOf(process.env.ESLINT_USE_FLAT_CONFIG));
  return isFlatByDefault || (await findFlatConfig(eslint, invocation.cwd, invocation)) ? "flat" : "eslintrc";
}

/** Why ESLint would refuse the invocation's feature flags; `undefined` if it takes them. */
export function refusalOfFeatureFlags(eslint: Installation, invocation: Invocation): string | undefined {
  try {
    if (invocation.featureFlags.length > 0) lookupEngine(eslint, invocation.cwd, invocation);
    return undefined;
  } catch (error) {
    return firstLineOf(error);
  }
}

/** Whether this ESLint, as it is run, reads an eslintrc file where there is no flat config. */
export function readsEslintrc(eslint: Installation, invocation: Invocation | undefined): "yes" | "no" | "if told" {
  if (eslint.major >= 10) return "no";
  const usesFlatConfig = invocation?.usesFlatConfig ?? booleanOf(process.env.ESLINT_USE_FLAT_CONFIG);
  return (usesFlatConfig ?? eslint.major > 8) ? "if told" : "yes";
}
