import path from "node:path";
import { governedBy, type ResolvedConfig, type ConfigWithOrigins } from "../../core/config/index.js";
import { listIfReadable, walk, type Visit } from "../../core/project/index.js";
import { cached, type Context } from "../../core/util/index.js";
import { FileExplainer, type FileExplanation } from "../explain/file.js";

/** The files that have one explanation. So each file adds only its name to the report. */
export interface FileGroup extends Omit<FileExplanation, "layers"> {
  /** Their indices. */
  layers: number[];
  /** A name that ends in `/` is a directory that ESLint does not enter. */
  paths: [directory: string, names: string[]][];
}

/** A browser has a thousand globals, and the report shows a few. */
const FIRST_GLOBALS = 5;

/** Explains each file that a config governs. After `--file` or `--ext`, only those of the scopes that are left. */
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
  const visit: Visit = (directory, names) => {
    for (const name of names) add(directory, name, explainer.explain(path.join(directory, name)));
    return true;
  };
  const isGoverned = governedBy(config.opened, configs);
  const enters = (directory: string): boolean => {
    if (isGoverned(directory)) return true;
    if (!configs.some(({ opened }) => opened.source.directory === directory))
      add(path.dirname(directory), `${path.basename(directory)}/`, explainer.explainIgnoredDirectory(directory));
    return false;
  };
  walk(config.opened.source.directory, visit, { enters, read: listIfReadable });

  const shown = ([directory, names]: [string, string[]]): [string, string[]] => [context.show(directory), names];
  const keys = new Set(config.scopes.map(({ key }) => key));
  return [...groups]
    .map(([each, paths]) => ({
      ...each,
      layers: each.layers.map(({ index }) => index),
      globals: each.globals.map((declared) => ({ ...declared, names: declared.names.slice(0, FIRST_GLOBALS) })),
      paths: [...paths].map(shown),
    }))
    .filter(({ linted, layers }) => !config.narrowed || (linted && keys.has(layers.join())));
}
