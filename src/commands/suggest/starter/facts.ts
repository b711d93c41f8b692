import fs from "node:fs";
import path from "node:path";
import { parseSource } from "../../../core/config/index.js";
import { walk } from "../../../core/project/index.js";
import { isFile, getPathKind, unique } from "../../../core/util/index.js";

type GlobalsEnvironment = "node" | "browser" | "jest" | "mocha";

/** What the code shows about the config that it needs. */
export interface CodeFacts {
  sourceType: "module" | "commonjs";
  hasJsx: boolean;
  hasTypeScript: boolean;
  environments: GlobalsEnvironment[];
  /** Every word in the code that could be a variable's name. It shows which globals the code may use. */
  words: Set<string>;
}

const BUILD_FOLDERS = ["dist", "build", "out", "coverage", ".yarn"];

/** Lists the existing folders that hold no source: the usual build folders, and those that .gitignore names. */
export function foldersToIgnore(directory: string): string[] {
  const gitignore = path.join(directory, ".gitignore");
  const lines = isFile(gitignore) ? fs.readFileSync(gitignore, "utf8").split("\n") : [];
  // Only plain paths are read, such as `lib`, `/tmp/` or `docs/api/**`.
  const named = lines.flatMap((line) => /^\/?([\w.@-]+(?:\/[\w.@-]+)*)(?:\/\**)?$/u.exec(line.trim())?.[1] ?? []);
  return unique([...BUILD_FOLDERS, ...named]).filter(
    (name) => name !== "node_modules" && getPathKind(path.join(directory, name)) === "directory",
  );
}

/** Takes a file for JSX if it has something like a closing tag, and does not parse as plain JavaScript. */
function isJsx(file: string, text: string): boolean {
  if (!/<\/[\w.]*>|\/>/u.test(text)) return false;
  try {
    parseSource(file, text);
    return false;
  } catch {
    return true;
  }
}

function environmentsOf(words: ReadonlySet<string>): GlobalsEnvironment[] {
  const uses = (...names: string[]): boolean => names.some((name) => words.has(name));
  const isBrowser = uses("window", "document", "navigator", "localStorage");
  const environments: GlobalsEnvironment[] = [];
  if (!isBrowser || uses("process", "require", "__dirname", "Buffer")) environments.push("node");
  if (isBrowser) environments.push("browser");
  if (uses("describe", "expect")) environments.push(uses("jest", "expect") ? "jest" : "mocha");
  return environments;
}

function isSourceFileName(name: string): boolean {
  return /\.[cm]?[jt]sx?$/u.test(name) && !name.startsWith(".pnp.");
}

export function readFacts(directory: string, ignored: readonly string[], isModulePackage: boolean): CodeFacts {
  const facts = { hasJsx: false, hasTypeScript: false, words: new Set<string>(), hasImports: false };
  walk(directory, (folder, names) => {
    if (ignored.some((name) => folder === path.join(directory, name))) return false;
    for (const name of names.filter(isSourceFileName)) {
      const text = fs.readFileSync(path.join(folder, name), "utf8");
      for (const [word] of text.matchAll(/(?<![.\w$])[a-z_$][\w$]*/giu)) facts.words.add(word);
      facts.hasTypeScript ||= /tsx?$/u.test(name);
      facts.hasJsx ||= name.endsWith(".jsx") || (name.endsWith("js") && isJsx(name, text));
      facts.hasImports ||= /\.jsx?$/u.test(name) && /^\s*(?:import\s*[\w{*"']|export\s)/mu.test(text);
    }
    return true;
  });
  const isModule = isModulePackage || facts.hasImports;
  return { ...facts, environments: environmentsOf(facts.words), sourceType: isModule ? "module" : "commonjs" };
}
