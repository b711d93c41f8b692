import fs from "node:fs";
import os from "node:os";
import path from "node:path";
import { parseSource, walk } from "../../config/index.js";
import type { ConfigSource } from "../../eslint/index.js";
import {
  findPackage,
  installCommand,
  kindOf,
  library,
  nearestManifest,
  unique,
  type Context,
} from "../../shared/index.js";

/** A config made from the code, for a project that has none. Until it is adopted, it lives in a temporary folder. */
export interface Starter {
  source: ConfigSource;
  /** Where it belongs. */
  target: string;
  dispose(): void;
}

interface Facts {
  sourceType: "module" | "commonjs";
  hasJsx: boolean;
  hasTypeScript: boolean;
  environments: ("node" | "browser" | "jest" | "mocha")[];
  words: Set<string>;
}

const BUILD_FOLDERS = ["dist", "build", "out", "coverage", ".yarn"];

/** The folders that hold no source: the usual ones, and those that .gitignore names. */
function foldersToIgnore(directory: string): string[] {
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

function readFacts(directory: string, ignored: readonly string[], isModulePackage: boolean): Facts {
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
  const uses = (...words: string[]): boolean => words.some((word) => facts.words.has(word));
  const isBrowser = uses("window", "document", "navigator", "localStorage");
  const environments = [
    (!isBrowser || uses("process", "require", "__dirname", "Buffer")) && ("node" as const),
    isBrowser && ("browser" as const),
    uses("describe", "expect") && (uses("jest", "expect") ? ("jest" as const) : ("mocha" as const)),
  ].filter((environment) => environment !== false);
  return { ...facts, environments, sourceType: isModulePackage || facts.hasImports ? "module" : "commonjs" };
}

/** Without the `globals` package, the globals that the code names are written out. */
function globalsOf({ environments, words }: Facts, hasPackage: boolean): string {
  if (hasPackage) return `{ ${environments.map((name) => `...globals.${name}`).join(", ")} }`;
  const known = library("globals");
  const names = unique(environments.flatMap((name) => Object.keys(known[name])))
    .filter((name) => words.has(name))
    .sort();
  return names.length === 0 ? "{}" : `{\n${names.map((name) => `        ${name}: "readonly",\n`).join("")}      }`;
}

function print(facts: Facts, packages: readonly string[], ignores: readonly string[], isModule: boolean): string {
  const load = (name: string, from: string): string =>
    isModule ? `import ${name} from "${from}";` : `const ${name} = require("${from}");`;
  const imports = packages.map((name) => load(name === "globals" ? name : "tseslint", name));
  const typeScript = `  {
    files: ["**/*.{ts,tsx,mts,cts}"],
    plugins: { "@typescript-eslint": tseslint.plugin },
    languageOptions: { parser: tseslint.parser },
    rules: {},
  },\n`;
  return `${imports.map((line) => `${line}\n`).join("")}${imports.length > 0 ? "\n" : ""}${isModule ? "export default" : "module.exports ="} [
  { ignores: [${ignores.map((glob) => `"${glob}"`).join(", ")}] },
  {
    files: [${facts.hasJsx ? '"**/*.{js,jsx}"' : '"**/*.js"'}],
    languageOptions: { sourceType: "${facts.sourceType}" },
  },
  {
    languageOptions: {
      globals: ${globalsOf(facts, packages.includes("globals"))},
${facts.hasJsx ? "      parserOptions: { ecmaFeatures: { jsx: true } },\n" : ""}    },
    rules: {},
  },
${packages.includes("typescript-eslint") ? typeScript : ""}];
`;
}

/** A module in the temporary folder that hands on one of the project's packages, with any package manager. */
function forwardPackage(name: string, folder: string, project: string): void {
  const home = path.join(folder, "node_modules", name);
  const from = JSON.stringify(path.join(project, "package.json"));
  fs.mkdirSync(home, { recursive: true });
  fs.writeFileSync(path.join(home, "package.json"), '{ "main": "index.js" }');
  fs.writeFileSync(
    path.join(home, "index.js"),
    `module.exports = require("node:module").createRequire(${from})("${name}");`,
  );
}

export async function createStarter(context: Context): Promise<Starter> {
  const { cwd } = context;
  const manifest = nearestManifest(cwd)?.data;
  const isModule = manifest?.type === "module";
  const ignored = foldersToIgnore(cwd);
  const facts = readFacts(cwd, ignored, isModule);
  // A `globals` that is merely hoisted may be any version, and may go with the next install.
  const isDeclared = (name: string): boolean =>
    [manifest?.dependencies, manifest?.devDependencies].some((list) => Object.hasOwn(list ?? {}, name));
  const wanted = [...(isDeclared("globals") ? ["globals"] : []), ...(facts.hasTypeScript ? ["typescript-eslint"] : [])];
  const packages = wanted.filter((name) => findPackage(name, cwd));
  if (facts.hasTypeScript && !packages.includes("typescript-eslint"))
    context.note(
      `TypeScript files are left out. To lint them, run: ${await installCommand(["typescript-eslint"], cwd)}`,
    );

  const folder = fs.realpathSync(fs.mkdtempSync(path.join(os.tmpdir(), "find-rules-")));
  for (const name of packages) forwardPackage(name, folder, cwd);
  const pnpFiles = kindOf(path.join(cwd, ".pnp.cjs")) ? [".pnp.*"] : [];
  // The config is no evidence of the project's style, and need not follow it.
  const ignores = ["eslint.config.js", ...pnpFiles, ...ignored.map((name) => `${name}/`)];
  const file = path.join(folder, isModule ? "eslint.config.mjs" : "eslint.config.cjs");
  fs.writeFileSync(file, print(facts, packages, ignores, isModule));
  return {
    source: { file, directory: cwd, lookIn: [cwd], format: "flat", cascade: false },
    target: path.join(cwd, "eslint.config.js"),
    dispose: () => fs.rmSync(folder, { recursive: true, force: true }),
  };
}
