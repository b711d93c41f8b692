import path from "node:path";
import { cached, dig, firstLineOf, manifestIn, runSync, textOrNull } from "../util/index.js";
import type { Format } from "./insides.js";
import type { Installation } from "./installation.js";

const TIMEOUT_MS = 30_000;

const commandRefusals = new Map<string, string | undefined>();

/** The `eslint` command parses all of its arguments before it prints its version, and then does nothing else. */
function refusalOfCommand(eslint: Installation, format: Format, args: readonly string[]): string | undefined {
  const command = textOrNull(dig(manifestIn(eslint.root)?.data, "bin", "eslint"));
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

function findRefusal(eslint: Installation, format: Format, args: readonly string[]): string | undefined {
  const createParser = eslint.tryRequire("./lib/options.js");
  if (!createParser) {
    const key = JSON.stringify([eslint.root, format, args]);
    return cached(commandRefusals, key, () => refusalOfCommand(eslint, format, args));
  }
  try {
    createParser(format === "flat").parse(["node", "eslint", ...args]);
    return undefined;
  } catch (error) {
    return firstLineOf(error);
  }
}

/** Why ESLint would refuse these arguments beside a config of this format; `undefined` if it takes them. */
export function refusalOfArguments(eslint: Installation, format: Format, args: readonly string[]): string | undefined {
  // ESLint 10 has no parser for an eslintrc project's arguments.
  if (args.length === 0 || (format === "eslintrc" && eslint.major >= 10)) return undefined;
  return findRefusal(eslint, format, args)?.replace(/ - perhaps you meant.*/u, "");
}
