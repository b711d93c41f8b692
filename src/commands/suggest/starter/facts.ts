import fs from "node:fs";
import path from "node:path";
import { parseSource } from "../../../core/config/index.js";
import { walk } from "../../../core/project/index.js";
import { kindOf, unique } from "../../../core/util/index.js";

type Environment = "node" | "browser" | "jest" | "mocha";

/** What the code shows about the config that it needs. */
export interface Facts {
  sourceType: "module" | "commonjs";
  hasJsx: boolean;
  hasTypeScript: boolean;
  environments: Environment[];
  words: Set<string>;
}

const BUILD_FOLDERS = ["dist", "build", "out", "coverage", ".yarn"];

/** The folders that hold no source: the usual ones, and those that .gitignore names. */
export function foldersToIgnore(directory: string): string[] {
  const gitignore = path.join(directory, ".gitignore");
  const lines = kindOf(gitignore) === "file" ? fs.readFileSync(gitignore, "utf8").split("\n") : [];
  const named = lines.flatMap((line) => /^\/?([\w.@-]+(?:\/[\w.@-]+)*)(?:\/\**)?$/u.exec(line.trim())?.[1] ?? []);
  return unique([...BUILD_FOLDERS, ...named]).filter(
    (name) => name !== "node_modules" && kindOf(path.join(directory, name)) === "directory",
  );
}

function isJsx(file: string, text: string): boolean {
  if (!/<\/[\w.]*>|\/>/u.test(text)) return false;
  try {
    parseSource(file, text);
    return false;
  } catch {
    return true;
  }
}

function environmentsOf(words: ReadonlySet<string>): Environment[] {
  const uses = (...names: string[]): boolean => names.some((name) => words.has(name));
  const isBrowser = uses("window", "document", "navigator", "localStorage");
  const environments: Environment[] = [];
  if (!isBrowser || uses("process", "require", "__dirname", "Buffer")) environments.push("node");
  if (isBrowser) environments.push("browser");
  if (uses("describe", "expect")) environments.push(uses("jest", "expect") ? "jest" : "mocha");
  return environments;
}

export function readFacts(directory: string, ignored: readonly string[], isModulePackage: boolean): Facts {
  const facts = { hasJsx: false, hasTypeScript: false, words: new Set<string>(), hasImports: false };
  walk(directory, (folder, names) => {
    if (ignored.some((name) => folder === path.join(directory, name))) return false;
    for (const name of names.filter((each) => /\.[cm]?[jt]sx?$/u.test(each) && !each.startsWith(".pnp."))) {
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
