// Checks whether the project's ESLint accepts the arguments of a command, without running the lint.
import path from "node:path";
import { cached, getNested, findPackage, firstLineOf, isFile, manifestIn, runSync, textOrNull } from "../util/index.js";
import type { Format } from "./eslint-types.js";
import type { Installation } from "./installation.js";

const TIMEOUT_MS = 30_000;

const refusalsByCommand = new Map<string, string | undefined>();

/**
 * Checks the arguments without ESLint's private option parser. With `--version`, the `eslint` command parses all of its
 * arguments, prints its version and exits.
 */
function checkWithCommand(eslint: Installation, format: Format, args: readonly string[]): string | undefined {
  const command = textOrNull(getNested(manifestIn(eslint.root)?.data, "bin", "eslint"));
  if (command === null) return undefined;
  const { status, stderr } = runSync(
    process.execPath,
    ["--no-warnings", path.join(eslint.root, command), ...args, "--version"],
    {
      env: { ...process.env, ESLINT_USE_FLAT_CONFIG: String(format === "flat") },
      timeout: TIMEOUT_MS,
    },
  );
  return status === 2 ? firstLineOf(stderr) : undefined;
}

function checkArguments(eslint: Installation, format: Format, args: readonly string[]): string | undefined {
  const createParser = eslint.tryRequire("./lib/options.js");
  if (!createParser) {
    const key = JSON.stringify([eslint.root, format, args]);
    return cached(refusalsByCommand, key, () => checkWithCommand(eslint, format, args));
  }
  try {
    createParser(format === "flat").parse(["node", "eslint", ...args]);
    return undefined;
  } catch (error) {
    return firstLineOf(error);
  }
}

/** Returns ESLint's error for these arguments with a config of this format, or `undefined` if it accepts them. */
export function refusalOfArguments(eslint: Installation, format: Format, args: readonly string[]): string | undefined {
  // ESLint 10 cannot parse the flags of eslintrc, so there is nothing to check them with.
  if (args.length === 0 || (format === "eslintrc" && eslint.major >= 10)) return undefined;
  return checkArguments(eslint, format, args)?.replace(/ - perhaps you meant.*/u, "");
}

/**
 * Returns an error message if the formatter that `--format` names is not installed. ESLint 9 moved most of the built-in
 * formatters to separate packages.
 */
export function refusalOfFormatter(eslint: Installation, name: string | undefined, cwd: string): string | undefined {
  if (name === undefined || !/^[\w-]+$/u.test(name)) return undefined;
  const packageName = name.startsWith("eslint-formatter-") ? name : `eslint-formatter-${name}`;
  const isBuiltIn = isFile(path.join(eslint.root, "lib/cli-engine/formatters", `${name}.js`));
  return isBuiltIn || findPackage(packageName, cwd) ? undefined : `The formatter "${name}" needs ${packageName}.`;
}
