// Collects the layers of an eslintrc config in ESLint's order: `--rulesdir`, the directory cascade, then `--config`.
import fs from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";
import type { EslintrcElement, EslintrcLoader } from "./eslintrc-loader.js";
import type { Installation } from "./installation.js";
import type { ConfigSource } from "./types.js";

/** The layers of the opened eslintrc file, and the layers that ESLint puts before and after them. */
interface LayerSequence {
  before: EslintrcElement[];
  own: EslintrcElement[];
  after: EslintrcElement[];
}

export const RULESDIR_LAYER_NAME = "--rulesdir";

/** Each `.js` file in the directory is a rule named after the file. ESLint has no public API that lists these rules. */
function loadRulesIn(directory: string): [name: string, rule: unknown][] {
  const load = createRequire(import.meta.url);
  const files = fs.readdirSync(directory).filter((file) => path.extname(file) === ".js");
  return files.map((file) => [path.parse(file).name, load(path.join(directory, file))]);
}

/** ESLint puts the rules of `--rulesdir` in a plugin whose name is empty. */
function rulesDirectoryLayers({ invocation }: ConfigSource, eslint: Installation): EslintrcElement[] {
  if (!invocation?.rulesDirectories.length || eslint.major >= 10) return [];
  const rules = invocation.rulesDirectories.flatMap(loadRulesIn);
  const plugin = { definition: { rules: Object.fromEntries(rules) }, filePath: "", error: null };
  return [{ type: "config", name: RULESDIR_LAYER_NAME, filePath: "", criteria: null, plugins: { "": plugin } }];
}

/** `data` is the config's content, if the caller has loaded it already. Otherwise the file is read. */
export function loadSequence(
  source: ConfigSource,
  eslint: Installation,
  loader: EslintrcLoader,
  data: unknown,
): LayerSequence {
  const { file, directory, invocation } = source;
  const own =
    data === undefined
      ? loader.factory.loadFile(file, { basePath: directory })
      : loader.factory.create(data, { filePath: file, basePath: directory });
  const rulesdir = rulesDirectoryLayers(source, eslint);
  const inherited = (): EslintrcElement[] => (source.cascade && !own.isRoot() ? loader.inheritedBy(directory) : []);
  if (invocation?.config === undefined) return { before: [...rulesdir, ...inherited()], own, after: [] };

  // The `--config` file comes after the cascade. If the cascade includes it too, the earlier copy has no effect.
  const isConfigFlagFile = invocation.config === file;
  const fromFlag = isConfigFlagFile ? own : loader.factory.loadFile(invocation.config, { basePath: invocation.cwd });
  const isNotRepeated = ({ name }: EslintrcElement): boolean => !fromFlag.some((element) => element.name === name);
  if (!isConfigFlagFile) return { before: [...rulesdir, ...inherited().filter(isNotRepeated)], own, after: fromFlag };
  const cascade = invocation.looksUpConfig ? loader.cascadeAt(directory) : [];
  return { before: [...rulesdir, ...cascade.filter(isNotRepeated)], own, after: [] };
}
