import { readFileSync } from "node:fs";
import path from "node:path";
import { dig, isText, manifestIn, relativePath } from "../../../shared/index.js";

const RUNS_IN_PACKAGES = /\b(?:turbo|nx|lerna|rush|moon|wireit|workspaces?)\b|\s(?:-r|-ws|-F|--recursive|--filter)\b/u;
const CHANGES_DIRECTORY = /\bcd\s|\s(?:--prefix|--cwd|--dir|-C|-w)\b/u;

export function scriptsIn(directory: string): string[] {
  return Object.entries(dig(manifestIn(directory)?.data, "scripts") ?? {}).flatMap(([name, script]) =>
    isText(script) ? [`${name}: ${script}`] : [],
  );
}

/** Whether ESLint may be run in a directory below the project, where it finds other files than at the top. */
export function lintsItself(
  directory: string,
  names: readonly string[],
  root: string,
  rootScripts: readonly string[],
): boolean {
  const linting = rootScripts.filter((script) => script.includes("lint"));
  const relative = relativePath(root, directory);
  if (linting.some((script) => CHANGES_DIRECTORY.test(script) && script.includes(relative))) return true;
  // Nx lints each project with the config beside its project.json.
  if (names.includes("project.json") || names.includes(".git")) return true;
  if (!names.includes("package.json")) return false;
  if (linting.some((script) => RUNS_IN_PACKAGES.test(script))) return true;
  // As text, since a package.json down here need not be valid: a lint script, lint-staged, or an ESLint of its own.
  const text = readFileSync(path.join(directory, "package.json"), "utf8");
  return /"[^"\n]*(?:\blint\b|\beslint[ "]|react-scripts)/u.test(text);
}
