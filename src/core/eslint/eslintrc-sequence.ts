import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import { ancestors, isFile, manifestIn } from "../util/index.js";
import { eslintrcLibrary, type Element, type EslintrcLoader } from "./eslintrc-loader.js";
import type { Installation } from "./installation.js";
import type { ConfigSource } from "./types.js";

/** An eslintrc config's own layers, between those that ESLint puts before and after them. */
export interface Sequence {
  before: Element[];
  own: Element[];
  after: Element[];
}

export const RULES_DIRECTORY = "--rulesdir";

/** Each `.js` file of the directory is a rule with the file's name. No public API of ESLint lists them. */
function rulesIn(directory: string): [name: string, rule: unknown][] {
  const load = createRequire(import.meta.url);
  const files = fs.readdirSync(directory).filter((file) => path.extname(file) === ".js");
  return files.map((file) => [path.parse(file).name, load(path.join(directory, file))]);
}

/** ESLint gives the rules of `--rulesdir` to a plugin with an empty name. */
function rulesDirectoryLayers({ invocation }: ConfigSource, eslint: Installation): Element[] {
  if (!invocation?.rulesDirectories.length || eslint.major >= 10) return [];
  const rules = invocation.rulesDirectories.flatMap(rulesIn);
  const plugin = { definition: { rules: Object.fromEntries(rules) }, filePath: "", error: null };
  return [{ type: "config", name: RULES_DIRECTORY, filePath: "", criteria: null, plugins: { "": plugin } }];
}

export function loadSequence(
  source: ConfigSource,
  eslint: Installation,
  loader: EslintrcLoader,
  data: unknown,
): Sequence {
  const { file, directory, invocation } = source;
  const own =
    data === undefined
      ? loader.factory.loadFile(file, { basePath: directory })
      : loader.factory.create(data, { filePath: file, basePath: directory });
  const first = rulesDirectoryLayers(source, eslint);
  const inherited = (): Element[] => (source.cascade && !own.isRoot() ? loader.inheritedBy(directory) : []);
  if (invocation?.config === undefined) return { before: [...first, ...inherited()], own, after: [] };

  // The file of `--config` comes after the cascade. Where that holds it too, the earlier copy changes nothing.
  const last =
    invocation.config === file ? own : loader.factory.loadFile(invocation.config, { basePath: invocation.cwd });
  const isOther = ({ name }: Element): boolean => !last.some((element) => element.name === name);
  if (invocation.config !== file) return { before: [...first, ...inherited().filter(isOther)], own, after: last };
  const cascade = invocation.looksUpConfig ? loader.cascadeAt(directory) : [];
  return { before: [...first, ...cascade.filter(isOther)], own, after: [] };
}

/** ESLint reads one ignore file, in its working directory. That is ours if it has one, else the config's project. */
function ignoreFileDirectory({ directory, lookIn }: ConfigSource): string {
  const hasIgnores = (candidate: string): boolean =>
    isFile(path.join(candidate, ".eslintignore")) || manifestIn(candidate)?.data.eslintIgnore !== undefined;
  const above = ancestors(directory);
  return (
    [...lookIn.filter((candidate) => above.includes(candidate)).reverse(), directory].find(hasIgnores) ?? directory
  );
}

/** What is ignored from outside the config: by .eslintignore or `--ignore-path`, and by `--ignore-pattern`. */
export function loadProjectIgnores(source: ConfigSource, eslint: Installation): Element[] {
  const { ConfigArrayFactory } = eslintrcLibrary(eslint).Legacy;
  const { cwd = source.directory, ignorePath, ignorePatterns = [] } = source.invocation ?? {};
  const inCwd = new ConfigArrayFactory({ cwd });
  const fromFile =
    ignorePath === undefined
      ? new ConfigArrayFactory({ cwd: ignoreFileDirectory(source) }).loadDefaultESLintIgnore()
      : inCwd.loadESLintIgnore(ignorePath);
  return [...fromFile, ...(ignorePatterns.length > 0 ? inCwd.create({ ignorePatterns }) : [])];
}
