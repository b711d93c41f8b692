import path from "node:path";
import { createDirectoryFilter, type ResolvedConfig, type ConfigWithOrigins } from "../../core/config/index.js";
import { listIfReadable, walk, type DirectoryVisitor } from "../../core/project/index.js";
import { cached, type Context } from "../../core/util/index.js";
import { FileExplainer, type FileExplanation } from "../explain/file.js";

/** Files with the same explanation. Grouping them keeps the report small, because each file adds only its name. */
export interface FileGroup extends Omit<FileExplanation, "layers"> {
  /** The indices of the layers that apply to the files. */
  layers: number[];
  /** The names of the files, by directory. A name that ends in `/` is a directory that ESLint does not enter. */
  paths: [directory: string, names: string[]][];
}

/** The globals of a browser have about a thousand names, and the report shows only the first few. */
const MAX_GLOBAL_NAMES = 5;

/**
 * Explains each file in a config's directory, except in subdirectories that belong to another of `configs`. With
 * `--file` or `--ext`, the result has only the linted files of the scopes that those options select.
 */
export function explainProjectFiles(
  configWithOrigins: ConfigWithOrigins,
  configs: readonly ResolvedConfig[],
  context: Context,
): FileGroup[] {
  const { config } = configWithOrigins;
  const explainer = new FileExplainer(configWithOrigins, context);
  const groups = new Map<FileExplanation, Map<string, string[]>>();
  const add = (directory: string, name: string, explanation: FileExplanation): void => {
    const paths = cached(groups, explanation, () => new Map());
    cached(paths, directory, () => []).push(name);
  };
  const visit: DirectoryVisitor = (directory, names) => {
    for (const name of names) add(directory, name, explainer.explain(path.join(directory, name)));
    return true;
  };
  const isGoverned = createDirectoryFilter(config.opened, configs);
  const enters = (directory: string): boolean => {
    if (isGoverned(directory)) return true;
    const hasOwnConfig = configs.some(({ opened }) => opened.source.directory === directory);
    if (!hasOwnConfig)
      add(path.dirname(directory), `${path.basename(directory)}/`, explainer.explainIgnoredDirectory(directory));
    return false;
  };
  walk(config.opened.source.directory, visit, { shouldEnter: enters, read: listIfReadable });

  const scopeKeys = new Set(config.scopes.map(({ key }) => key));
  return [...groups]
    .map(([explanation, paths]): FileGroup => ({
      ...explanation,
      layers: explanation.layers.map(({ index }) => index),
      globals: explanation.globals.map((declared) => ({
        ...declared,
        names: declared.names.slice(0, MAX_GLOBAL_NAMES),
      })),
      paths: [...paths].map(([directory, names]) => [context.show(directory), names]),
    }))
    .filter(({ linted, layers }) => !config.narrowed || (linted && scopeKeys.has(layers.join())));
}
