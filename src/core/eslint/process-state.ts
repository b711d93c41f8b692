import fs from "node:fs";
import module from "node:module";
import path from "node:path";
import { ancestors, isFile, unique } from "../util/index.js";
import type { Installation } from "./installation.js";
import { LINTER_FILES } from "./internals.js";

const LAUNCHER = `node_modules/.bin/eslint${process.platform === "win32" ? ".cmd" : ""}`;

/**
 * Reads NODE_PATH from the `eslint` launcher script that pnpm writes. Through that variable, eslintrc finds plugins
 * that the project does not declare.
 */
function nodePathOfLauncher(lookIn: readonly string[]): string[] {
  const launcher = lookIn
    .flatMap((directory) => ancestors(directory))
    .map((directory) => path.join(directory, LAUNCHER))
    .find(isFile);
  const script = launcher === undefined ? "" : fs.readFileSync(launcher, "utf8");
  return /^\s*(?:export |@SET ")NODE_PATH=["']?([^"'\n]+)/mu.exec(script)?.[1]?.split(path.delimiter) ?? [];
}

function addToNodePath(directories: readonly string[]): void {
  const present = process.env.NODE_PATH?.split(path.delimiter).filter(Boolean) ?? [];
  if (directories.every((directory) => present.includes(directory))) return;
  process.env.NODE_PATH = unique([...directories, ...present]).join(path.delimiter);
  // Node.js reads NODE_PATH only at startup, so it has to be told to read the variable again.
  (module as unknown as { _initPaths(): void })._initPaths();
}

/** Puts this process in the state in which the `eslint` command loads a config. */
export function prepareToLoad(eslint: Installation, lookIn: readonly string[]): void {
  if (!eslint.isFallback) addToNodePath(nodePathOfLauncher(lookIn));
  // @rushstack/eslint-patch fails unless ESLint was the first to require @eslint/eslintrc.
  if (eslint.major < 10) eslint.requirePublished("@eslint/eslintrc");
  // eslint-plugin-html looks for the linter in the module cache, and patches it.
  const hasLinter = LINTER_FILES.every((file) => eslint.tryRequire(file) !== undefined);
  if (!hasLinter) eslint.requirePublished("eslint");
}
